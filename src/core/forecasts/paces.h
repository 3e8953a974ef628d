/* The pace at which populations' levels will go on, and how uncertain their course is. */
#pragma once

#include "core/forecasts/recent_trend.h"

/* Standard deviations of a course of levels, by what they grow with. */
typedef struct Scatter
{
	double start;   /* of the last period's true level */
	double passing; /* of each period's own */
	double lasting; /* in a year */
	double pace;    /* a year */
} Scatter;

typedef struct Course
{
	double level, pace;
	double own_pace; /* beyond the common one; it fades */
	Scatter own;
} Course;

typedef struct Courses
{
	Course *of_groups;
	Scatter common;
	bool is_rising; /* so that the usual pace may not apply */
} Courses;

/* Each trend has three levels or more. */
Courses plot_courses(const RecentTrend *trends, int count, const Lattice *axes);
Courses plot_cause_courses(const RecentTrend *trends, int count, const Lattice *axes);
double level_ahead(const Course *course, double years);
