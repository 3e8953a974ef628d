/*
 * Every status. A file that includes this one first defines what an entry expands to.
 *
 * CODE(number, code, severity, message, cure) is a row of status_catalog(). Stored values hold the code and
 * its number, so neither is ever changed or used again. A new code takes the next free number.
 *
 * WORDING(name, code, message, cure) says the same thing in the words of one method.
 *
 * A <name> stands for an argument, in the order in which the names first appear; <name:.1f> gives a number
 * its format. A cure may have several forms, set off by '|'. The first is shown whose `options` the calling
 * function has.
 */

/* clang-format off */

/* Any function. */
CODE(1, no_data, INVALID, "no data", "check the query's filters")
WORDING(no_period_in_range, no_data, "no period starts between from_date and to_date",
	"widen `from_date` and `to_date`")
WORDING(no_measure_after_jump_offs, no_data, "no period after the jump-offs has the measure",
	"give earlier `jump_offs`")
WORDING(no_deaths_given, no_data, "no deaths or no population are given for these periods", "add them")
CODE(2, not_defined, INVALID, "the figure is not defined for these data", "check their scale")
WORDING(measure_not_defined, not_defined, "the measure is not defined for these data",
	"use wider bands or larger groups")
CODE(3, uncoded, CAUTION, "the status is from an earlier version, or was written by hand",
	"build the value again")

/* The rows that were gathered. */
CODE(4, repeated_exposure, INVALID, "rows repeat the same exposure, as rows by cause do, so",
	"add up their deaths and count the exposure once; if they are several years on one year's population, "
	"the figure is right, so accept this code")
CODE(5, total_rows, INVALID, "the rows seem to include their own totals, which count everyone twice, so",
	"leave those out")
CODE(6, total_group, INVALID, "<group> is the sum of the other groups, so everyone counts twice",
	"leave it out")
CODE(7, shared_exposure, INVALID,
	"the groups have one exposure, as causes of death have, and it is counted once for each",
	"take causes one at a time")
CODE(8, few_left_out, NOTE, "a few deaths cannot be placed, and are left out", "")
WORDING(unplaced_deaths, few_left_out, "rows with no <key>, and their <deaths> deaths, are left out",
	SAME_CURE)
WORDING(unplaced_rows, few_left_out, "rows with no <key> are left out", SAME_CURE)
WORDING(unplaced_area_deaths, few_left_out, "rows with no age, and their deaths, are left out", SAME_CURE)
WORDING(unplaced_null_deaths, few_left_out, "rows with no age, some with NULL deaths, are left out",
	SAME_CURE)
WORDING(unexposed_deaths, few_left_out, "<deaths> deaths in <places> with no exposure are left out",
	SAME_CURE)
WORDING(unplaced_survey_rows, few_left_out, "survey rows with no age are left out", SAME_CURE)
CODE(9, many_left_out, CAUTION, "many deaths cannot be placed, and are left out",
	"they are enough to move the figure, so place them or share them out")
CODE(10, deaths_left_out, INVALID, "a large share of the deaths is left out, but not of the exposure",
	"the rates are far too low without them, so place them or share them out")
CODE(11, rows_left_out, CAUTION, "rows with no <key> are left out", "fill that in, or see that they are few")
WORDING(ungrouped_values, rows_left_out, "rows with no group are left out: <rows:.0f>", SAME_CURE)
WORDING(null_covariates, rows_left_out, "rows with a NULL covariate are left out: <rows:.0f>", SAME_CURE)

/* The shape of a schedule over age. */
CODE(12, swapped_columns, INVALID, "there are <rate:.3g> deaths a person-year",
	"see that deaths come before exposure, and that exposure is not in thousands")
CODE(13, rate_too_high, INVALID, "the rate at age <age> is <rate>",
	"give rates per person-year, not per 1,000 or 100,000")
CODE(14, total_as_age, INVALID, "age <age> holds as much as all other ages together",
	"leave out rows of totals")
CODE(15, missing_rows, INVALID, "rows may be missing within ages <ages>, as an inner join leaves them",
	"add them, or give the ages as ranges")
CODE(16, sparse_rows, CAUTION, "rows may be missing within ages <ages>, as an inner join leaves them",
	"add them, or give the ages as ranges; if nobody is of those ages, accept this code")
CODE(17, unmatched_deaths, INVALID, "<deaths> deaths at age <ages> have no exposure",
	"find their population, or set `to_age`|"
	"find their population, or end the `standard` earlier, with to_age in standard_population|"
	"find their population")
CODE(18, unmatched_exposure, INVALID, "no deaths at age <ages>, where many are due",
	"if deaths and exposure come in different bands, join them with pair_counts")
CODE(19, open_band_within, INVALID, "age <age> seems to hold some rows' open band",
	"give the ages as ranges, or set `open_age`|"
	"give the ages as ranges")
CODE(20, null_counts, INVALID, "deaths or exposure are NULL at age <age>",
	"if NULL means none, use coalesce(..., 0)")
WORDING(null_deaths, null_counts, "deaths are NULL at age <age>",
	"if they are suppressed, get wider bands, and if NULL means none, use coalesce(deaths, 0)")
WORDING(null_observed, null_counts, "the observed or expected deaths are NULL",
	"if that means none, use coalesce(..., 0)")
WORDING(null_cases, null_counts, "an observed or expected count is NULL", SAME_CURE)
WORDING(null_cause, null_counts, "the deaths of a cause are NULL", SAME_CURE)
WORDING(null_period, null_counts, "the deaths are missing", SAME_CURE)
WORDING(half_rows, null_counts, "<rows:.0f> rows have only one of deaths and exposure",
	"leave out their ages or groups, or use coalesce(deaths, 0) if NULL deaths mean none")
CODE(21, null_exposure, INVALID, "exposure is NULL at age <age>",
	"find its population, or leave that age out")
WORDING(null_old_exposure, null_exposure, "exposure is NULL from age <age> on",
	"find the population of those ages together, or use `to_age` => <age>|"
	"find the population of those ages together, "
	"or end the `standard` with standard_population(..., to_age => <age>)|"
	"find the population of those ages together")
WORDING(all_exposure_null, null_exposure, "exposure is NULL at all ages",
	"find the population, or leave this period or group out")
WORDING(null_rate_counts, null_counts, "the deaths or the exposure are NULL", SAME_CURE)

/* The range of ages, and the last age. */
CODE(22, ages_missing, INVALID, "no data below age <age>, where <standard> starts at <start>",
	"use standard_population(<name>, from_age => <age>), or `from_age` => <age>|"
	"use standard_population(<name>, from_age => <age>)")
WORDING(first_ages_missing, ages_missing, "no data below age <age>, so `<option>` cannot be <given>",
	"add the younger ages, or raise `<option>`|"
	"add the younger ages")
WORDING(inner_ages_missing, ages_missing, "no data for ages <ages>",
	"add rows for them, with zeros if nobody was at risk")
WORDING(gap_after_band, ages_missing, "there is no data after the band <band>",
	"add rows for those ages, with zeros if nobody was at risk")
WORDING(gap_below_end, ages_missing, "no data just below age <age>",
	"change `to_age`|"
	"add rows for those ages")
WORDING(age_not_reached, ages_missing, "the data does not reach age <age>",
	"lower `<option>`, or give the ages as ranges|"
	"end the `standard` earlier with standard_population, or give the ages as ranges|"
	"give the ages as ranges")
CODE(23, last_ages_missing, INVALID, "no data from age <age> on",
	"use `to_age` => <age>, or `open_age` if nobody is older|"
	"use `to_age` => <age>, or add the older ages|"
	"add the older ages, or use `open_age` => <age> if nobody is older|"
	"add the older ages, or end the `standard` with standard_population(..., to_age => <age>)|"
	"add the older ages")
WORDING(last_age_cut, last_ages_missing,
	"the last age, <age>, has the exposure of one year, so there is no data from age <end> on",
	"add the older ages, or set `to_age` => <end>|"
	"add the older ages, or use `open_age` => <age> if nobody is older|"
	"add the older ages, or end the `standard` with standard_population(..., to_age => <end>)|"
	"add the older ages")
WORDING(needs_open_band, last_ages_missing, "<measure> needs an open last band",
	"give the oldest ages as one")
CODE(133, needs_all_ages, INVALID, "the PTV needs all ages at death", "leave out to_age")
CODE(24, age_within_band, INVALID, "age <age> lies inside the band <band>",
	"set `<option>` to the edge of a band|"
	"cut the `standard` at the edge of a band, with standard_population|"
	"give bands that have an edge there")
CODE(25, last_age_unknown, INVALID, "the last age, <age>, may end the data or be an open band",
	"settle it with `to_age` or `open_age`, or give the ages as ranges|"
	"settle it with `to_age`, or give the ages as ranges|"
	"settle it with `open_age`, or give the ages as ranges|"
	"settle it with to_age or open_age, or give the ages as ranges; those options belong to "
	"standard_population, which makes the `standard`|"
	"give the ages as ranges")
WORDING(surface_end_unknown, last_age_unknown, "the last age, <age>, may end the data or be an open band",
	"settle it with cut_surface, or give the ages as ranges")
WORDING(record_end_unknown, last_age_unknown, "qx needs the end of the last band", "set it with cut_surface")
WORDING(standard_end_unknown, last_age_unknown,
	"the standard's last age, <age>, may end it or be an open band",
	"settle it with to_age or open_age in standard_population")
CODE(26, opened_single_year, CAUTION,
	"the last age, <age>, is taken as open, but has the exposure of one year",
	"add the older ages, or set `to_age`|"
	"add the older ages")
CODE(27, oldest_survivors, NOTE, "few reach age <age>, where the data ends, so nobody is taken to be older",
	"")
CODE(28, starts_late, NOTE, "at age <age>, where the data starts", "")
WORDING(counts_from_first_age, starts_late, "from age <age>, where the data starts", SAME_CURE)
CODE(29, years_lived, NOTE, "the years lived at ages <ages>", "")
CODE(30, not_whole_life, CAUTION,
	"the years lived at ages <ages>, which fall short of life expectancy at birth", "add the older ages")
CODE(31, part_of_standard, NOTE, "standardised to ESP2013 at ages <ages>", "")
CODE(32, bands_cross, NOTE, "some bands of the data and of the standard cross, so both are pooled there", "")

/* Groups that do not cover the same ages or periods. */
CODE(33, different_first_ages, INVALID, "the data starts at age <age>, and at <other_age> in <other>",
	"set `from_age`|"
	"give all the same ages")
WORDING(different_health_ages, different_first_ages, "the two start at different ages", "set `from_age`")
CODE(34, different_last_ages, INVALID, "the last band is <band>, and <other_band> in <other>",
	"set `to_age` or `open_age`|"
	"set `open_age`|"
	"give all the same ages")
CODE(35, different_ages, CAUTION, "the figures that are compared do not all cover the same ages",
	"compute them over one range of ages")
WORDING(pooled_ptv_ages, different_ages, "the groups have different ages, which are pooled to common bands",
	"give all the same bands")
WORDING(unmatched_ptv_ages, different_ages,
	"the groups have different ages; an age that a group lacks counts as no deaths",
	"give all the same bands")
CODE(36, group_lacks_ages, CAUTION, "no rows at ages <ages>, which other groups have",
	"add them, or compare the ages that all have")
CODE(37, group_lacks_periods, CAUTION,
	"some periods lack <groups>, so all groups together are not always the same people",
	"add their rows, or compare the periods that all have")
WORDING(trend_lacks_groups, group_lacks_periods, "groups are missing from periods: <groups>", SAME_CURE)
WORDING(common_trend_lacks_groups, group_lacks_periods,
	"some periods lack <groups>, which bends the common trend", SAME_CURE)
CODE(38, short_period, CAUTION, "the data has only <parts> of this period's <all:.0f> parts",
	"set `first_period`, or leave it out|"
	"leave it out")
WORDING(group_short_period, short_period, "the group has only <parts> of this period's <all> parts",
	"add its rows, or compare the periods that all have")
CODE(39, group_missing, INVALID, "<group> is missing <side>", "leave it out or pool it")

/* Rates and estimates. */
CODE(40, no_exposure, INVALID, "no exposure", "pool periods or groups")
WORDING(empty_band, no_exposure, "no exposure at ages <ages>",
	"pool periods or groups, or narrow the standard with `from_age`, `to_age` or `open_age`|"
	"pool periods or groups, or narrow the `standard` with standard_population|"
	"pool periods or groups")
WORDING(empty_reference_band, no_exposure, "the reference has no exposure at ages <ages>",
	"use wider bands or `open_age`")
WORDING(empty_group_band, no_exposure, "no exposure at age <age>", "use wider bands or `open_age`")
WORDING(empty_age, no_exposure, "no exposure at this age", "ask for another")
WORDING(empty_cell, no_exposure, "a surface has no exposure here, or an unknown figure",
	"pool ages or periods")
CODE(41, no_deaths, INVALID, "no deaths", "pool periods or groups")
WORDING(no_deaths_to_close, no_deaths, "no deaths, so the table cannot be closed", SAME_CURE)
WORDING(no_deaths_to_fit, no_deaths, "no deaths, or none with exposure", SAME_CURE)
WORDING(no_deaths_in_cell, no_deaths, "the second surface has no deaths here", "pool ages or periods")
WORDING(no_deaths_in_areas, no_deaths, "no deaths or no exposure in any area", "pool periods")
WORDING(no_deaths_in_group, no_deaths, "the group has no deaths, and so no usable level",
	"pool it with another")
WORDING(no_deaths_in_table, no_deaths, "the group \"<group>\" has no deaths, so the result is NULL",
	"pool it with another")
WORDING(no_recent_deaths, no_deaths, "there are no deaths in the last periods", SAME_CURE)
WORDING(no_cases, no_deaths, "no cases are observed", "pool periods")
CODE(42, no_expected_deaths, INVALID, "no deaths are expected", "use a larger reference population")
WORDING(empty_funnel, no_expected_deaths, "no deaths are expected at this size and target",
	"raise one of them")
CODE(43, suppressed, INVALID, "suppressed: fewer than <deaths> deaths", "pool periods or groups")
CODE(44, needs_counts, INVALID, "<method> deaths and exposure, not rates", "give those")
WORDING(ratio_needs_counts, needs_counts,
	"observed deaths need a schedule of deaths and exposure, not of rates", SAME_CURE)
WORDING(years_need_counts, needs_counts, "rates give no total of years", "pass a `standard` for their rate")
CODE(45, no_limits, NOTE, "the figure has no confidence interval", "")
WORDING(given_rates, no_limits, "given rates have no confidence interval", "give deaths and exposure for one")
WORDING(zero_ratio, no_limits, "a ratio of zero has no confidence interval on the log scale", SAME_CURE)
WORDING(missing_error, no_limits, "an estimate or its standard error is missing", SAME_CURE)
WORDING(values_without_errors, no_limits,
	"confidence intervals need each value as an interval_estimate with a standard error", SAME_CURE)
WORDING(bare_line, no_limits, "a bare level and slope have no confidence interval", SAME_CURE)
WORDING(limits_need_three_periods, no_limits, "intervals need three periods or more", SAME_CURE)
WORDING(limits_need_more_periods, no_limits, "confidence intervals need more periods, or fewer joinpoints", SAME_CURE)
CODE(46, other_limits, NOTE, "the interval is made by another method than the usual one", "")
WORDING(gamma_limits_given, other_limits,
	"with no deaths this method has no confidence interval, so the gamma interval is given", SAME_CURE)
WORDING(exact_limits_given, other_limits, "zero deaths have no interval on the log scale, so the exact one is given",
	SAME_CURE)
WORDING(sampled_limits, other_limits,
	"with so many groups, the confidence intervals are normal ones from <samples> samples", SAME_CURE)
CODE(47, ratio_not_positive, INVALID, "a ratio needs positive estimates", "use estimate_difference")
CODE(48, open_rate_unknown, INVALID, "the open band's rate needs the probabilities of the bands before it",
	"add those")
CODE(49, open_rate_extrapolated, NOTE,
	"the rate of the open band, where q is 1, is extrapolated from the bands before it", "")

/* Life tables. */
CODE(50, few_deaths, CAUTION, "with fewer than <deaths> deaths the confidence intervals are too narrow",
	"pool periods or groups")
CODE(51, empty_bands_pooled, CAUTION, "no exposure at age <ages>, which is pooled with a neighbouring band",
	"pool periods or groups")
CODE(52, thin_ages_pooled, CAUTION, "ages from <age> on are too thin to close the table, and are pooled",
	"pool periods or groups")
CODE(53, wide_child_band, CAUTION,
	"many die at ages <ages>, and one band for them can move life expectancy by half a year",
	"give age 0 apart")
CODE(54, early_open_band, CAUTION,
	"a constant hazard from age <age> on may make life expectancy <years:.1f> years too <long_or_short>",
	"use finer old ages, or `closure` => 'kannisto'|"
	"use finer old ages")
CODE(55, kannisto_failed, CAUTION, "the table is closed with a constant hazard, as the Kannisto fit failed",
	"use finer old ages")
WORDING(kannisto_fit_failed, kannisto_failed,
	"closed with a constant hazard, as the Kannisto fit failed: <reason>", "")
CODE(56, implausible_lifespan, INVALID, "people live implausibly long in this table",
	"pool periods or groups if deaths are few, and see that all causes are in, and that exposure is in "
	"years and counted once")
CODE(57, nobody_survives, CAUTION, "the rate at age <age> is so high that nobody survives the band",
	"use wider bands or `open_age`|"
	"use wider bands")

/* Measures of inequality. */
CODE(58, one_group, INVALID, "<measure> needs two groups or more", "check the query's GROUP BY and filters")
CODE(59, no_weight, NOTE, "left out for having no weight: <groups>", "")
CODE(164, sizes_unknown, CAUTION, "given rates have no population, so the groups count as equal in size",
	"give group_schedules_agg each group's population")
CODE(60, no_value, INVALID, "no value or weight for <groups>", "pool such groups, or leave them out")
WORDING(no_cause_rate, no_value, "a group has no rate for this cause", SAME_CURE)
CODE(61, ranks_missing, INVALID, "a rank is NULL", "give each group one, or leave such groups out")
WORDING(no_ranks, ranks_missing, "this needs a rank for each group", "give one to group_indicator_agg")
WORDING(no_cause_ranks, ranks_missing, "this needs ranks", "give them to group_indicator_agg for all causes")
WORDING(unranked_groups, ranks_missing, "ranks lacks <groups>", "add such groups there, or leave them out")
CODE(62, unusable_reference, INVALID, "<group> has no exposure or no deaths at ages where other groups have",
	"use wider bands or another `reference`")
WORDING(weightless_reference, unusable_reference, "the reference group has no weight", "choose another")
CODE(63, lowest_reference, NOTE, "against <group>, which has the lowest mortality", "")
CODE(64, negative_values, INVALID, "a relative measure needs values that are not negative",
	"use an absolute measure")
WORDING(curve_of_negatives, negative_values, "a curve needs values that are not negative, and not all zero",
	"give rates")
CODE(65, no_line, INVALID, "the ranks are all tied, or the fitted line reaches zero",
	"try `fit` => 'log_linear'|"
	"use the slope index")
CODE(66, zero_value, INVALID, "a value of zero leaves this measure undefined", "pool small groups")
CODE(67, infinite_divergence, INVALID, "infinite, as a group has no deaths in a band where another has",
	"use wider bands")
CODE(68, needs_simulations, INVALID, "this needs simulations",
	"give deaths and exposure, and leave simulations out")
CODE(69, sampled_pairs, NOTE, "from a sample of <pairs> pairs of groups", "")
CODE(70, within_chance, CAUTION, "the <groups> differ no more than chance can explain", "pool periods")
CODE(71, beyond_geometric, INVALID, "the groups differ more than geometric risks can",
	"check the expected counts")
CODE(72, empty_simulations, CAUTION, "undefined in <count> simulations, where a group had no cases",
	"pool small groups")

/* Registers, weights, and deaths that are shared out. */
CODE(134, everyone_dies, INVALID, "nearly everyone in these spells dies, as under GROUP BY cause, so",
	"use cause_lexis_agg; if they are an extinct cohort, accept this code")
CODE(135, rates_fall_with_age, CAUTION,
	"the rate from age <age> on is <share:.0f>% below that of the ten years before, as it is where deaths are "
	"not linked and some people never die", "calibrate to national rates, or end their follow-up")
CODE(136, few_old_people, CAUTION, "nobody is older than <age>, so the last rate stands for all older ages",
	"pool periods or groups")
CODE(137, unknown_weights, CAUTION, "with no deaths the weights are unknown, so the upper confidence limit is too low",
	"pool periods or groups")
CODE(138, wider_cell, NOTE, "<share:.2g>% of the deaths lie in cells with none to share by, and go by wider cells", "")
CODE(139, nothing_to_share_by, INVALID, "there are deaths to share out, but none to share them by",
	"check the sources, or pool groups")
CODE(140, source_absent, NOTE, "the data has no source <sources>", "")
CODE(141, not_calibrated, CAUTION, "the reference has no rate for <share:.2g>% of the deaths, which stay as they are",
	"give it all ages and periods")

/* Bulletins. */
CODE(142, causes_together, NOTE, "the groups have one exposure, as causes of death have, so it is counted once", "")
CODE(143, no_change, NOTE, "the earlier figure is invalid, so no change is given", "")
CODE(144, doubtful_change, CAUTION, "the change is from a figure that has a caution", "see the status of that period")
WORDING(unreliable_rate, few_deaths, "the rate rests on <deaths:.3g> deaths", SAME_CURE)
WORDING(hidden_group, suppressed, "suppressed, to protect a count of fewer than <deaths> deaths", SAME_CURE)
WORDING(no_full_period, too_few_periods, "the data has no full period", "lower `period_width`")
WORDING(no_gradient, too_little_data, "the deaths are too few for a gradient, or all at one end", SAME_CURE)

/* Surfaces, causes and health. */
CODE(73, skipped_cells, CAUTION, "cells with NULL deaths or exposure were skipped and may hold a record, so",
	"fill them or cut them off")
CODE(74, skipped_rows, CAUTION, "a population's rows with no age or period were skipped, so",
	"spread their deaths first")
CODE(75, no_record_holder, CAUTION, "no population has enough deaths, so all are pooled",
	"pool ages or periods")
CODE(76, no_holders, INVALID, "the surface has no record holders", "build it with best_practice_agg")
CODE(77, different_exposure, INVALID, "the exposure of <cause> is not that of the other causes",
	"add up each cause's deaths, and give it the whole exposure once")
CODE(78, only_cause, INVALID, "nobody would die in the open band without this cause",
	"give all causes, or lower `open_age`")
WORDING(stands_for_all, only_cause, "this row gives the deaths from all causes, and cannot be eliminated",
	"leave it out of the result")
CODE(161, causes_missing, INVALID, "too few infants die of these causes for them to be all causes",
	"add the remaining deaths as a cause, or all deaths as the cause 'all'")
CODE(162, cause_exceeds_all, INVALID, "<cause> has more deaths at some age than <all>",
	"give the deaths from all causes under that name")
CODE(163, wide_bands, CAUTION, "<share:.0f>% of the years come from bands that are too wide to place a death in",
	"use bands of five years or less, up to 85 and over")
CODE(79, short_reference, INVALID, "the reference starts at age <age>, and the deaths at <first_age>",
	"leave the younger ones out")
WORDING(late_standard, short_reference, "the standard starts at age <age>",
	"set `from_age` to that|"
	"leave the younger ages out")
WORDING(short_standard, short_reference, "the standard's last age is <age>",
	"set `to_age` or `open_age`|"
	"leave the older ages out")
CODE(80, no_prevalence, INVALID, "no prevalence at age <age>", "use wider bands in the survey")
WORDING(no_survey, no_prevalence, "no prevalence", "check the survey's filters")
CODE(81, survey_ends_early, CAUTION,
	"the survey ends at age <age>, and its last share is used above that, which may be too low",
	"set `to_age`")
CODE(82, survey_starts_late, NOTE, "below age <age>, half of the survey's first share is taken as ill",
	"set `young_ratio` or `from_age`")
CODE(83, narrow_limits, CAUTION, "the interval leaves out one source of error",
	"read it as a lower bound on the uncertainty")
WORDING(survey_error_left_out, narrow_limits, "the confidence intervals leave out the survey's error",
	"give prevalence_agg the respondents")
WORDING(rate_error_left_out, narrow_limits, "the confidence intervals leave out the error in the given rates",
	"give deaths and exposure")
WORDING(not_refitted, narrow_limits, "<model> is not refitted, so the prediction intervals take its terms as known",
	SAME_CURE)
WORDING(refits_failed, narrow_limits,
	"<failed> of <refits> refits gave no forecast, so the prediction intervals are too narrow", SAME_CURE)

/* Fitted models. */
CODE(84, no_estimates, INVALID, "the model has no estimates", "fit it again")
WORDING(no_area_covariance, no_estimates, "the model has no usable covariance for this area", SAME_CURE)
CODE(85, not_converged, INVALID, "the fit did not converge", "use fewer terms, or pool small categories")
WORDING(law_not_converged, not_converged, "the fit did not converge",
	"try a law with fewer parameters, or its usable ages")
WORDING(areas_not_converged, not_converged, "the fit did not converge",
	"look for an area whose deaths and exposure do not belong together")
WORDING(surface_not_converged, not_converged, "the fit did not converge",
	"leave out thin ages with cut_surface, or use a simpler model")
WORDING(baseline_not_converged, not_converged, "the baseline did not converge", "pool strata")
CODE(86, too_little_data, INVALID, "the data is too little for this method",
	"pool ages or groups, or add periods")
WORDING(no_slope, too_little_data,
	"a slope cannot be estimated, as deaths are too few or lie at the edge of the ages followed",
	"use fewer terms or more ages")
WORDING(too_few_bands, too_little_data,
	"<law> has <parameters> parameters, and the data <bands> bands with exposure",
	"use finer bands or a simpler law")
WORDING(too_few_old_bands, too_little_data, "it needs three closed bands from age 50 on",
	"use finer old ages")
WORDING(too_few_areas, too_little_data, "borrowing strength needs <areas> areas or more", "use joint_law_fit")
WORDING(too_few_cells, too_little_data, "too few cells have deaths", "pool ages, periods or groups")
WORDING(too_few_surface_cells, too_little_data, "a surface model needs three periods and two ages",
	"add more")
WORDING(terms_undetermined, too_little_data, "the data does not determine all terms",
	"use more ages and periods, or a simpler model")
WORDING(too_few_cohorts, too_little_data, "a forecast needs four cohorts or more", "add ages or periods")
WORDING(too_few_ons_deaths, too_little_data, "too few deaths at these ages for the ons method", "use another")
CODE(87, too_few_periods, INVALID, "<method> needs <periods> periods or more", "add periods")
WORDING(one_period, too_few_periods, "a trend needs two periods or more, and there is only <period>",
	SAME_CURE)
WORDING(too_few_fitted_periods, too_few_periods, "fewer than two periods could be fitted",
	"pool ages or groups")
WORDING(too_few_coefficients, too_few_periods, "fewer than two periods have this coefficient",
	"pool ages or groups")
WORDING(too_few_combined_periods, too_few_periods,
	"a combined forecast needs <needed> periods, and there are <periods>", "with fewer, see trend_fit")
WORDING(too_few_backtest_periods, too_few_periods, "a back-test needs <periods> periods, or jump_offs",
	"add periods, or give `jump_offs`")
WORDING(too_few_for_joinpoints, too_few_periods,
	"a fit with <joinpoints> joinpoints needs <periods> periods or more", SAME_CURE)
WORDING(too_few_shared_periods, too_few_periods, "the test needs <periods> periods that both series have",
	SAME_CURE)
WORDING(too_few_baseline_years, too_few_periods, "a baseline needs <needed> years, and there are <years:.1f>",
	"add earlier ones")
WORDING(too_few_baseline_periods, too_few_periods,
	"too few periods with deaths and population for a baseline", "add earlier ones")
CODE(88, not_estimated, INVALID, "the model has no estimate for this row",
	"pool thin ages, periods or groups")
WORDING(term_left_out, not_estimated, "left out, for want of cells or deaths", SAME_CURE)
WORDING(cell_not_estimated, not_estimated, "this cell's age, period or cohort has no estimate", SAME_CURE)
WORDING(age_not_estimated, not_estimated, "this age has no estimate", SAME_CURE)
WORDING(ages_not_estimated, not_estimated, "the model has no estimate at age <ages>",
	"pool or cut such ages with cut_surface")
WORDING(last_period_not_estimated, not_estimated, "the last period has no estimate",
	"leave it out with cut_surface")
WORDING(last_period_empty, not_estimated, "the last period has no data", "end all groups in the same one")
WORDING(cell_without_trend, not_estimated, "this cell has no trend", "pool ages or groups")
WORDING(rate_without_trend, not_estimated, "a rate that this needs has no trend", "pool ages or groups")
WORDING(no_baseline_here, not_estimated, "no population, or no baseline for this part of the year",
	"add the population, or earlier years")
CODE(89, unexposed_rows, NOTE,
	"<deaths> deaths in rows with no exposure count in the estimates, but not in the deviance", "")
CODE(90, collinear, INVALID, "dropped, as it is collinear with earlier terms or has no exposure",
	"leave the term out")
CODE(91, terms_dropped, NOTE, "dropped as collinear or without exposure: <terms>", "")
WORDING(constant_term, terms_dropped, "<term> is the same in all areas, and has no effect", SAME_CURE)
CODE(92, infinite_estimate, INVALID, "no finite estimate, as a category that it compares has no deaths",
	"pool that with another")
CODE(93, empty_categories, CAUTION, "no deaths in <categories>", "pool those with others")
WORDING(groups_without_level, empty_categories, "no deaths, and so no usable level, in <groups>", SAME_CURE)
CODE(94, other_reference, CAUTION,
	"the reference of <factor> is <category>, as <wanted> has no <rows_or_deaths>",
	"name a reference that has deaths")
CODE(95, absorbed, INVALID, "the absorbed levels are not kept",
	"use contrast, within one of their categories")
CODE(96, overdispersed, CAUTION,
	"the dispersion is <dispersion:.3g>, so errors are <factor:.2g> times too small",
	"use `quasi` => true, or add the terms that are missing")
WORDING(overdispersed_test, overdispersed, "the dispersion is <dispersion:.3g>, so the p-value is too small",
	"divide chi2 by that")
CODE(97, no_dispersion, CAUTION, "quasi-Poisson errors need more rows than coefficients", "use fewer terms")
CODE(98, limits_lost, CAUTION, "the confidence intervals are lost in rounding",
	"centre large numbers, as in I((year - 2000)^3)")
CODE(99, unknown_profile, INVALID, "the data has no <variable> \"<category>\", only: <categories>",
	"choose one of those")
WORDING(null_profile, unknown_profile, "the profile's <variable> is null", "give it a value")
WORDING(inestimable_profile, unknown_profile,
	"the data says nothing of this profile: it has no deaths or exposure, or contradicts a collinear term",
	"choose a profile that the data has")
CODE(100, not_comparable, INVALID, "neither model contains the other",
	"compare their aic, or add the smaller one's terms to the larger")
WORDING(different_rows, not_comparable, "the models were fitted to different rows",
	"leave out rows with a NULL covariate from both")
WORDING(weighted_test, not_comparable, "the test does not hold under survey weights",
	"use the coefficients' p-values")
CODE(101, extrapolated, CAUTION, "the data covers only ages <first> to <last>, and the rest is extrapolated",
	"ask within those")
WORDING(extrapolated_below, extrapolated, "the law is extrapolated below age <age>",
	"ask within the ages that were fitted")
WORDING(extrapolated_above, extrapolated, "the law is extrapolated from age <age> on",
	"ask within the ages that were fitted")
CODE(102, on_bound, NOTE, "on a bound: <parameters>", "try a law with fewer parameters")
WORDING(parameter_on_bound, on_bound, "on its bound, so it has no standard error", SAME_CURE)
CODE(103, undetermined, CAUTION, "the data does not determine it, so it has no standard error",
	"try a law with fewer parameters")
CODE(104, from_standard, NOTE, "taken from the standard", "")
WORDING(same_as_standard, from_standard, "held at zero, as in the standard", SAME_CURE)
CODE(105, law_for_older_ages, CAUTION, "<law> suits ages from <age>",
	"consider `from_age`|"
	"leave the younger ages out")
CODE(106, unsuitable_law, INVALID, "the law cannot describe these ages",
	"see its usable ones in mortality_laws()")
WORDING(infinite_at_birth, unsuitable_law, "the hazard of <law> has no integral from birth",
	"use `from_age` => 1")
WORDING(no_hazard, unsuitable_law, "the law has no usable hazard at age <age>", SAME_CURE)
WORDING(no_hazard_here, unsuitable_law, "the law has no usable hazard at this age", SAME_CURE)
CODE(107, left_out_of_fit, CAUTION, "part of the data could not be used, and is left out",
	"pool thin ages, periods or groups")
WORDING(groups_not_fitted, left_out_of_fit, "left out for want of a usable fit: <groups>", SAME_CURE)
WORDING(areas_left_out, left_out_of_fit, "left out for want of usable data: <areas>",
	"see the status of those areas")
WORDING(unknown_cells, left_out_of_fit, "cells with an unknown figure are left out: <cells>", "fill them in")
WORDING(unknown_standard_cells, left_out_of_fit,
	"cells with an unknown figure, or no rate in the standard, are left out: <cells>", "fill them in")
WORDING(thin_axis, left_out_of_fit, "<axis> with too few cells or deaths are left out: <values>", SAME_CURE)
WORDING(periods_not_fitted, left_out_of_fit, "no fit in <periods>: <reason>", "")
WORDING(jump_offs_failed, left_out_of_fit,
	"there is no forecast from <periods>, so the figures are of the other jump-offs alone",
	"give other `jump_offs`")
WORDING(periods_without_value, left_out_of_fit, "left out for having no value: <periods>", "fill them in")
WORDING(periods_without_deaths, left_out_of_fit, "left out, as deaths or population are missing: <periods>",
	"fill them in")
CODE(108, corner_cohorts, NOTE, "cohorts with too few cells or deaths are left out: <cohorts>", "")
CODE(109, area_without_exposure, CAUTION,
	"the area has no exposure, so its figures are those of areas like it", "do not publish them as its own")
CODE(110, area_lacks_ages, CAUTION, "the area has nobody at age <age>, where many are due",
	"see that no rows are lost, and give wider bands as ranges")
CODE(111, area_fits_badly, CAUTION, "the area's age pattern is not a smooth departure from the others'",
	"use its own rates")
CODE(152, size_predicts_mortality, CAUTION,
	"small areas have <side> mortality than large ones, so they are drawn towards the wrong mean",
	"add a column with the logarithm of the area's size to the terms")
CODE(153, skewed_areas, CAUTION,
	"the areas' levels are far from normal, and their noise hides the shape that this measure rests on",
	"use bgsd, or add terms that explain the outlying areas")
CODE(154, unknown_neighbours, NOTE, "the neighbours <names> are no areas, and are left out", "")
CODE(155, no_neighbours, CAUTION, "no two areas are neighbours", "give the neighbours as the areas are labelled")
WORDING(area_row_for_each_link, repeated_exposure,
	"areas have a row for each neighbour, as a join leaves them, so their deaths count several times",
	"gather each area's neighbours with array_agg first")
WORDING(area_deaths_unexpected, no_expected_deaths, "the area has deaths, but none are expected", "check its population")
WORDING(area_null_counts, no_data, "the area's observed or expected deaths are NULL", "give both")
WORDING(no_schedules_in_model, unsuitable_method, "the model was fitted to totals, and has no ages",
	"use relative_risks, or fit it to schedules")

/* Trends and forecasts. */
CODE(112, unreliable_terms, CAUTION, "deaths are too few for reliable terms at age <ages>",
	"pool or cut those ages")
CODE(113, odd_last_periods, CAUTION,
	"mortality from <period> on is far off its trend, and ends <share:.0f>% <side> it",
	"if that is <cause>, leave those periods out")
CODE(114, pace_changes, CAUTION,
	"rates change by <future:.1f>% a period in the forecast, against <past:.1f>% before",
	"check it against lee_carter")
CODE(115, rising_mortality, CAUTION, "mortality has been rising, and the forecast leans on its usual fall",
	"compare it with a model of surface_fit")
CODE(116, doubtful_common_trend, CAUTION,
	"the trend that the groups share rests also on the doubtful data of <groups>",
	"see the status of those groups")
CODE(117, absurd_forecast, INVALID, "the forecast is absurd: people would outlive every age on record",
	"use a shorter `horizon`, or a simpler model")
WORDING(terms_drift_apart, absurd_forecast,
	"the forecast is absurd, as the period and cohort terms no longer offset each other",
	"use older ages alone, a higher min_cohort_cells in surface_fit, or combined_forecast")
CODE(118, absurd_limits, CAUTION, "the prediction intervals are absurd, and are left out",
	"use more periods, or a simpler model")
CODE(119, unsuitable_method, INVALID, "the method does not suit this kind of data", "use another")
WORDING(relational_forecast, unsuitable_method,
	"a relational model has no forecast, as its standard has none", "use li_lee_fit")
WORDING(periods_not_years, unsuitable_method,
	"a combined forecast needs periods that are years, ten apart at most", "give the periods as years")
WORDING(euromomo_needs_weeks, unsuitable_method, "the euromomo method needs weeks", "use another `method`")
WORDING(ons_needs_ages, unsuitable_method, "the ons method needs the stratum's age", "give it in `strata`")
CODE(120, no_logarithm, INVALID, "the value in <period> is <value>, which has no logarithm",
	"use `scale` => 'linear', or pool periods")
CODE(121, equal_weights, CAUTION, "some standard errors are zero or NULL, so all periods weigh the same",
	"give every period its error")
CODE(122, weight_capped, INVALID,
	"the standard error in <periods> is out of scale, so the lines are forced through that value",
	"check the value and its error")
CODE(123, outside_series, INVALID, "the series runs only from <first> to <last>", "ask within those periods")
CODE(145, step_in_series, CAUTION, "the series has a step in <period>, which the lines take for a trend",
	"if the coding changed then, give joinpoint_fit jumps => '{<period>}'")
CODE(146, outlying_periods, CAUTION, "the series is far off its trend in <periods>",
	"if that is a passing shock, give joinpoint_fit exclude => '{<periods>}'")
CODE(147, autocorrelated, CAUTION, "the errors are autocorrelated, so turns may be false and intervals too narrow",
	"give the length of a rolling period, as in period_width => <width>")
CODE(148, periods_not_in_series, NOTE, "jumps or exclude name <periods>, outside the series", "")
CODE(149, far_from_last_period, CAUTION,
	"the forecast starts <share:.0f>% <side> the deaths of <period>",
	"check that period, and try another model")
CODE(151, own_trend, NOTE, "the rates are as low as those of one cause, so the forecast follows their own trend", "")

/* Excess deaths. */
CODE(124, flat_baseline, CAUTION, "too few deaths for a trend or a season, so the baseline is flat",
	"pool strata")
CODE(125, short_average, CAUTION, "some periods have fewer than five earlier years", "add earlier ones")
CODE(126, absent_periods, CAUTION, "periods with no row count as unknown",
	"if they had no deaths, add them with zeros")
CODE(127, days_not_covered, CAUTION, "no data from <first_day> to <last_day>, which is left out",
	"add those periods")
CODE(128, incomplete_period, CAUTION, "the last period, from <day>, looks incomplete",
	"wait for late registrations, or set `to_date` to that day")
CODE(129, shock_in_baseline, CAUTION, "the baseline holds a shock, around <day>",
	"leave it out with `exclude`")
WORDING(long_shock_in_baseline, shock_in_baseline,
	"the baseline holds a shock: deaths from <first_day> to <next_day> are <share:.0f>% <side> the others' trend",
	"leave it out with `exclude` => ARRAY[daterange('<first_day>', '<next_day>')]")
WORDING(incomplete_periods, incomplete_period, "the last periods, from <day>, look incomplete", SAME_CURE)
CODE(150, population_step, CAUTION, "the population <moves> by <share:.0f>% on <day>, which moves the baseline",
	"use one revision of the population figures for all years, or give none")

/* Files. These are the hints of warnings and errors too, and so are whole sentences. */
CODE(130, totals_disagree, CAUTION, "The download may lack some parts, or hold subtotals among them.",
	"`totals` => true keeps the totals.")
CODE(131, repeated_rows, INVALID, "Sums will count both.",
	"If a column of numbers tells them apart, make it a label with `columns`.")
CODE(156, counted_twice, INVALID, "Sums over these rows will count some figures twice.",
	"Select the rows that you need, or call a label \"total\" in `meanings`.")
CODE(157, label_not_read, CAUTION, "Rows may stand for other ages, sexes or years than they show.",
	"Give the column its role in `columns`, or the text a plain form in `meanings`.")
WORDING(day_numbers_as_label, label_not_read, "The rows have no period.",
	"Save the column as dates, or give it the role label in `columns` and add its numbers to 30 December 1899.")
WORDING(figures_as_label, label_not_read, "They are in the labels, and in no row's value.",
	"Give the column its role in `columns`: figure, label or ignore.")
CODE(158, lines_not_read, CAUTION, "The file may hold a second table, or a layout that is not understood.",
	"If you need those lines, take them from read_cells.")
WORDING(formulas_without_values, lines_not_read, "Their figures are missing.",
	"Open the workbook in a spreadsheet program, and save it again.")
CODE(159, figure_as_heading, INVALID, "A row may have been taken for the headings.",
	"Add a line of headings, or say what the heading is in `meanings`.")
CODE(160, ages_misread, INVALID, "The labels may not mean the ages that they were read as.",
	"Say what they mean in `meanings`, or give an open band's first age as `open_age`.")
WORDING(repeated_headings, repeated_rows, "The second set may be rates, or the other sex.",
	"Select one measure, or ignore the other's columns by their numbers in `columns`.")
CODE(132, file_refused, INVALID, "The file cannot be read.", "Follow the hint.")
WORDING(refusal_hint, file_refused, "<hint>", "")
/* clang-format on */
