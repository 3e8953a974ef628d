/* Deaths and exposure by age, and perhaps by group and period: the data of every method. */
#pragma once

#include "core/base/accumulator.h"
#include "core/base/statuses.h"
#include "core/base/left_out.h"

/* Where the figures come from. Given rates and probabilities stand in `deaths`, over an exposure of one;
 * fitted rates are deaths over the group's whole exposure. */
typedef enum CellKind
{
	KIND_COUNTS,
	KIND_RATES,
	KIND_PROBABILITIES,
	KIND_FITTED
} CellKind;

/* Whether the last band holds all older ages, and why. last_age.h decides it. */
typedef enum LastAge
{
	LAST_UNDECIDED,
	LAST_OPEN_AS_GIVEN,
	LAST_OPEN_BY_AGE,
	LAST_CLOSED_AS_GIVEN,
	LAST_CLOSED_BY_EXPOSURE, /* a number, with the exposure of a single year */
	LAST_OLDEST_SURVIVORS,   /* closed, but nobody to speak of is older */
	LAST_UNKNOWN             /* a number that is too low to tell */
} LastAge;

/* Of deaths that are no plain count. All three add up over ages and periods. */
typedef struct CellError
{
	double variance;
	double covariance; /* with the other groups' deaths in the same cell, where deaths were shared out */
	double squared_exposure; /* the exposure with its weights squared; missing if that is not known */
} CellError;

#define ERROR_FIGURES 3

typedef struct DoubtfulGroup
{
	const char *name;
	Status status;
} DoubtfulGroup;

/*
 * One element a cell, in order of group, period and age. Rows that had no group, period or age stay
 * as cells with that part missing, and come last. Missing deaths or exposure are unknown.
 */
typedef struct Cells
{
	int count;
	const char **groups; /* NULL if there is one population */
	double *periods;     /* NULL if there is one period */
	double *ages;
	double *ends; /* missing where the next age ends the band; infinite for an open band */
	double *deaths, *exposure;
	CellKind kind;
	/* Of fitted rates: a log rate's error is its row of loadings times independent standard normals. */
	double *loadings;
	int factors;
	int shared_factors;   /* the first so many are common to all groups */
	const char **holders; /* of a best-practice surface: whose cell it is */
	Status status;
	DoubtfulGroup *doubtful; /* the groups that have a status of their own, in the order of the cells */
	int doubtful_count;
	LastAge last_age;      /* of a schedule, where more than its own bands have decided it */
	CellError *errors;     /* NULL if the deaths are counts */
	bool absent_are_zeros; /* as in a register, whose bands are single years */
} Cells;

#define MAX_FACTORS 32

/* Cells with neither groups nor periods. With no cells, its status says why. */
typedef Cells Schedule;

/* The sums of a cell in an accumulator. */
enum
{
	SUM_DEATHS,
	SUM_EXPOSURE,
	SUM_VARIANCE, /* these only where the cells have errors */
	SUM_COVARIANCE,
	SUM_SQUARED_EXPOSURE,
	SUMS_WITH_ERRORS
};

Cells new_cells(int count);
Cells no_cells(Status status);
void fail_schedule(Schedule *schedule, Status reason);
Cells cells_slice(const Cells *cells, int first, int count);
bool has_ends(const Cells *cells);
bool same_group(const Cells *cells, int a, int b);

/* No cells yet, but room for so many, with the columns and statuses of the given ones. Loadings are not kept.
 */
Cells cells_like(const Cells *cells, int room);
void append_cell(Cells *to, const Cells *from, int cell);

/* The sums of the figures that are known. */
Amounts known_amounts(const Cells *cells);

/* The status of the cells together with those of their groups. */
Status whole_status(const Cells *cells);
/* Refuses cells that no aggregate could have built. */
void check_cells(const Cells *cells);
void check_band(double age, double end);
void check_error(double deaths, CellError error);
const char *band_text(double age, double end);

/* Collects cells in any order, adding up those that are the same. */
typedef struct CellCollector
{
	Accumulator table;
} CellCollector;

CellCollector new_collector(void);
CellCollector new_collector_with(bool has_errors);

/* Adds one of the cells' figures, and its error, under another group, period and band. */
void collect_from(CellCollector *collector, double group, double period, double age, double end,
                  const Cells *cells, int cell);

/* Where a collector or an accumulator has room for errors. */
void add_error_sums(Sum *sums, CellError error);
CellError error_of_sums(const Sum *sums);
void collect_cell(CellCollector *collector, double group, double period, double age, double end,
                  double deaths, double exposure);
/* The key is the group, the period, the age and the end. */
void collect_with_error(CellCollector *collector, const double key[4], Amounts amounts, CellError error);

/* `names` turns the group numbers into labels, or is NULL. */
Cells collected_cells(const CellCollector *collector, const char **names, bool by_period);

/* That of counts, if the cells have no errors. */
static inline CellError
cell_error(const Cells *cells, int cell)
{
	return cells->errors ? cells->errors[cell] : (CellError){cells->deaths[cell], 0, cells->exposure[cell]};
}

/* What a group's cell adds to the error of all groups together. */
static inline CellError
error_in_total(const Cells *cells, int cell)
{
	CellError error = cell_error(cells, cell);

	return (CellError){fmax(0, error.variance + error.covariance), 0, error.squared_exposure};
}

static inline void
add_error(CellError *sum, CellError part)
{
	sum->variance += part.variance;
	sum->covariance += part.covariance;
	sum->squared_exposure += part.squared_exposure;
}

static inline double
band_rate(const Schedule *schedule, int band)
{
	return schedule->deaths[band] / schedule->exposure[band];
}

static inline double
last_age(const Schedule *schedule)
{
	return schedule->ages[schedule->count - 1];
}

static inline double
last_end(const Schedule *schedule)
{
	return schedule->ends[schedule->count - 1];
}
