/* Every law fitted to one schedule, in order of merit. */
#pragma once

#include "core/laws/law_fit.h"

/* One model for each law that stands alone, the lowest AIC first. */
LawModel *compare_laws(const Schedule *given, AgeRange range);
