/*
 * A joinpoint model, its annual per cent changes (APC) and their average (AAPC), with confidence intervals.
 */
#pragma once

#include "core/joinpoints/selection.h"

typedef struct JoinpointModel
{
	Series series;
	SeriesDesign design;
	int fewest, most; /* joinpoints that were tried */
	Points points;    /* none if the fit failed */
	JoinedLines lines;
	Status status;
} JoinpointModel;

/* A negative `most` stands for the usual limit. */
JoinpointModel fit_joinpoints(const Series *series, SeriesDesign design, JoinpointOptions options);
/* On the series' own scale. */
double fitted_value(const JoinpointModel *model, double period);

typedef struct Change
{
	double from, to;
	Estimate estimate; /* in per cent a year or, on the linear scale, in the series' units */
	double p_value;    /* always the parametric one */
} Change;

/* Fills in the changes between their periods. With no draws, the intervals are the parametric ones. */
void estimate_changes(const JoinpointModel *model, Change *changes, int count, Simulation simulation);

/* Whether the model has a trend between the two periods; if not, the status says why. */
Status change_failure(const JoinpointModel *model, const Change *change);
/* A missing period is the first, or the last. */
Estimate average_change(const JoinpointModel *model, double from, double to, Simulation simulation);
