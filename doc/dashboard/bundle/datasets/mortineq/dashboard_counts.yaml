table_name: dashboard_counts
schema: public
description: Deaths and person-years from a simulated register.
metrics:
  - metric_name: rate
    verbose_name: Rate
    d3format: ',.0f'
    expression: |-
      (publishable(standardize(schedule_agg(band, deaths, exposure),
        standard_population('ESP2013', min(age), nullif(max(age) + 5, 95)), min_deaths => 10))).value
  - metric_name: rate_lower
    verbose_name: Lower
    d3format: ',.0f'
    expression: |-
      (publishable(standardize(schedule_agg(band, deaths, exposure),
        standard_population('ESP2013', min(age), nullif(max(age) + 5, 95)), min_deaths => 10))).lower
  - metric_name: rate_upper
    verbose_name: Upper
    d3format: ',.0f'
    expression: |-
      (publishable(standardize(schedule_agg(band, deaths, exposure),
        standard_population('ESP2013', min(age), nullif(max(age) + 5, 95)), min_deaths => 10))).upper
  - metric_name: rate_status
    verbose_name: Status
    expression: |-
      coalesce((standardize(schedule_agg(band, deaths, exposure),
        standard_population('ESP2013', min(age), nullif(max(age) + 5, 95)), min_deaths => 10)).status, '')
  - metric_name: years
    verbose_name: Years
    d3format: .1f
    expression: |-
      (publishable(life_expectancy(schedule_agg(band, deaths, exposure),
        at_age => min(age), to_age => nullif(max(age) + 5, 95)))).value
  - metric_name: years_lower
    verbose_name: Lower
    d3format: .1f
    expression: |-
      (publishable(life_expectancy(schedule_agg(band, deaths, exposure),
        at_age => min(age), to_age => nullif(max(age) + 5, 95)))).lower
  - metric_name: years_upper
    verbose_name: Upper
    d3format: .1f
    expression: |-
      (publishable(life_expectancy(schedule_agg(band, deaths, exposure),
        at_age => min(age), to_age => nullif(max(age) + 5, 95)))).upper
  - metric_name: years_status
    verbose_name: Status
    expression: |-
      coalesce((life_expectancy(schedule_agg(band, deaths, exposure),
        at_age => min(age), to_age => nullif(max(age) + 5, 95))).status, '')
  - metric_name: slope
    verbose_name: Slope
    d3format: ',.0f'
    expression: |-
      (publishable(inequality_estimate(group_schedules_agg(education, band, deaths, exposure), 'slope_index',
        ranks => '{low,middle,high}', from_age => min(age), to_age => nullif(max(age) + 5, 95)))).value
  - metric_name: slope_lower
    verbose_name: Lower
    d3format: ',.0f'
    expression: |-
      (publishable(inequality_estimate(group_schedules_agg(education, band, deaths, exposure), 'slope_index',
        ranks => '{low,middle,high}', from_age => min(age), to_age => nullif(max(age) + 5, 95)))).lower
  - metric_name: slope_upper
    verbose_name: Upper
    d3format: ',.0f'
    expression: |-
      (publishable(inequality_estimate(group_schedules_agg(education, band, deaths, exposure), 'slope_index',
        ranks => '{low,middle,high}', from_age => min(age), to_age => nullif(max(age) + 5, 95)))).upper
  - metric_name: slope_status
    verbose_name: Status
    expression: |-
      coalesce((inequality_estimate(group_schedules_agg(education, band, deaths, exposure), 'slope_index',
        ranks => '{low,middle,high}', from_age => min(age), to_age => nullif(max(age) + 5, 95))).status, '')
columns:
  - column_name: sex
    type: TEXT
    groupby: true
    filterable: true
  - column_name: education
    type: TEXT
    groupby: true
    filterable: true
  - column_name: period
    type: INTEGER
    groupby: true
    filterable: true
  - column_name: age
    type: INTEGER
    groupby: true
    filterable: true
uuid: 2b50dbce-19b7-5bee-bcac-9fbdfce853d8
database_uuid: 9fed4186-8159-592e-a33b-e81336055eab
version: 1.0.0
