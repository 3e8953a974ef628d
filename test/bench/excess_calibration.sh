# shellcheck shell=bash
# The baselines on real weeks, which belong to others. MORTINEQ_WEEKS names a CSV file with the columns country, age,
# start, deaths and population, such as one made from the Short-term Mortality Fluctuations series.

if [ -r "${MORTINEQ_WEEKS:-}" ]; then
	sql -c 'CREATE TEMP TABLE weekly_deaths (country text, age text, start date, deaths float8, population float8)' \
		-c '\copy weekly_deaths FROM pstdin CSV HEADER' -f test/real_weeks.sql <"$MORTINEQ_WEEKS"
else
	echo 'Skipped, as MORTINEQ_WEEKS names no file.'
fi
