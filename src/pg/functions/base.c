/* Arithmetic on estimates. */
#include "pg/glue/arguments.h"

#include "pg/glue/estimate_type.h"

SQL_FUNCTION(estimate_ratio)
{
	return estimate_result(
	    fcinfo, estimate_ratio(estimate_arg(fcinfo, "a"), estimate_arg(fcinfo, "b"), level_arg(fcinfo)));
}

SQL_FUNCTION(estimate_difference)
{
	return estimate_result(
	    fcinfo, estimate_difference(estimate_arg(fcinfo, "a"), estimate_arg(fcinfo, "b"), level_arg(fcinfo)));
}
