/* The types person_stays and person_history, and the aggregates that build them. */
#pragma once

#include "pg/glue/record.h"

#include "core/registers/follow_up.h"

/* The stays come back united. */
Days *stays_of(Datum value, int *count);
History history_of(Datum value);
