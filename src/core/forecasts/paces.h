/*
 * Forecasts each population's level of mortality by a local level model with drift. The drift, or pace, is
 * the yearly change of the level. It is shrunk towards that of the other populations and towards the usual
 * one.
 */
#pragma once

#include "core/forecasts/recent_trend.h"

/* The standard deviations of the parts of the forecast error. */
typedef struct ErrorComponents
{
	double start;      /* of the last period's true level */
	double transitory; /* of a shock that lasts one period */
	double permanent;  /* of a year's shock that stays in the level */
	double pace;       /* of the drift, in a year */
} ErrorComponents;

typedef struct LevelForecast
{
	double level, pace;
	double own_pace; /* the drift beyond the common one, which dies away */
	ErrorComponents own;
} LevelForecast;

typedef struct LevelForecasts
{
	LevelForecast *of_groups;
	ErrorComponents common;
	bool is_rising; /* mortality is rising, so the usual drift may not apply */
} LevelForecasts;

/* Each trend must have three levels or more. */
LevelForecasts forecast_levels(const RecentTrend *trends, int count, const Lattice *axes);
LevelForecasts forecast_cause_levels(const RecentTrend *trends, int count, const Lattice *axes);
double level_ahead(const LevelForecast *forecast, double years);
