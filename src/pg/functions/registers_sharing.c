/* Sharing out unknown groups, ill-defined causes and unlinked deaths. */
#include "pg/glue/arguments.h"

#include "core/registers/redistribution.h"
#include "pg/glue/cells_type.h"
#include "pg/glue/signature.h"

SQL_FUNCTION(redistribute)
{
	static const char *const kinds[] = {"groups", "causes"};
	ArrayType *given = unpacked_array(datum_arg(fcinfo, "sources"));
	bool are_causes = CHOOSE("kind of source", text_arg(fcinfo, "kind"), kinds) == 1;
	int count;

	check_limit(ArrayGetNItems(ARR_NDIM(given), ARR_DIMS(given)), MAX_GROUPS, "sources");

	const char **sources = array_labels(given, &count);
	Cells groups = cells_arg(fcinfo, "groups");

	return cells_result(fcinfo, redistribute(&groups, sources, count, are_causes));
}

SQL_FUNCTION(calibrate)
{
	Cells groups = cells_arg(fcinfo, "groups"), reference = cells_arg(fcinfo, "reference");

	return cells_result(fcinfo, calibrate(&groups, &reference));
}
