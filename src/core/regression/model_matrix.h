/* The sparse model matrix of a regression, in the order and centring that the fit works in. */
#pragma once

#include "core/regression/centring.h"
#include "core/regression/family.h"
#include "core/regression/strata.h"

typedef struct ModelMatrix
{
	const Design *design;
	int patterns;
	Entry *entries; /* a pattern's are neighbours, in ascending place */
	int *starts;
	bool *active;
	/* The widest factor's columns take the first places, where they leave the information nearly diagonal. */
	int *places, *first;
	const CentredBlock *centred;
	Strata *strata;
} ModelMatrix;

ModelMatrix new_model_matrix(const Design *design, const Patterns *patterns);
void pattern_predictors(const ModelMatrix *matrix, int pattern, const double *parameters,
                        double predictors[PARTS]);
/* The gradient may be NULL. */
void add_contribution(const ModelMatrix *matrix, int pattern, const Contribution *contribution,
                      double *gradient, Envelope *information);
/* The log-likelihood of the active patterns. Adds to the gradient and the information. */
double family_likelihood(const ModelMatrix *matrix, const Family *family, const double *parameters,
                         double *gradient, Envelope *information);
/* Takes a stratum's level out of the information, to which its active patterns were added with these weights,
 * or with one. */
void absorb_patterns(const ModelMatrix *matrix, int stratum, const double *weights, Envelope *information);

/* From the fit's places and centring to the design's columns. */
void to_columns(const ModelMatrix *matrix, const double *placed, double *columns);
/* The weights, by place, that give one column's parameter. */
void column_weights(const ModelMatrix *matrix, int column, double *placed);

/*
 * Finds the directions, by column, in which the active patterns cannot tell parameters apart, and returns
 * their number. Of each, the last column is marked as fixed, by place, as R would drop it.
 */
int find_null_space(const ModelMatrix *matrix, bool *fixed, double **directions);
