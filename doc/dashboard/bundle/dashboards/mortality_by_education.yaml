dashboard_title: Mortality by education (simulated data)
slug: mortality
published: true
position:
  DASHBOARD_VERSION_KEY: v2
  ROOT_ID:
    id: ROOT_ID
    type: ROOT
    children:
      - GRID_ID
  GRID_ID:
    id: GRID_ID
    type: GRID
    children:
      - ROW-tables
      - ROW-lines
    parents:
      - ROOT_ID
  ROW-tables:
    id: ROW-tables
    type: ROW
    children:
      - CHART-rates
      - CHART-life_expectancy
      - CHART-slope_index
    parents:
      - ROOT_ID
      - GRID_ID
    meta:
      background: BACKGROUND_TRANSPARENT
  CHART-rates:
    id: CHART-rates
    type: CHART
    children: []
    parents:
      - ROOT_ID
      - GRID_ID
      - ROW-tables
    meta:
      chartId: 1
      uuid: 9c2bea08-0aa2-54f4-bb2f-900ea487fb53
      width: 4
      height: 32
  CHART-life_expectancy:
    id: CHART-life_expectancy
    type: CHART
    children: []
    parents:
      - ROOT_ID
      - GRID_ID
      - ROW-tables
    meta:
      chartId: 2
      uuid: a5f3715a-237e-57e5-9512-7a2e54db34a3
      width: 4
      height: 32
  CHART-slope_index:
    id: CHART-slope_index
    type: CHART
    children: []
    parents:
      - ROOT_ID
      - GRID_ID
      - ROW-tables
    meta:
      chartId: 3
      uuid: b3bd3a6e-c853-52bb-a1e8-7daee515704c
      width: 4
      height: 32
  ROW-lines:
    id: ROW-lines
    type: ROW
    children:
      - CHART-rates_by_period
      - CHART-life_expectancy_by_period
      - CHART-slope_index_by_period
    parents:
      - ROOT_ID
      - GRID_ID
    meta:
      background: BACKGROUND_TRANSPARENT
  CHART-rates_by_period:
    id: CHART-rates_by_period
    type: CHART
    children: []
    parents:
      - ROOT_ID
      - GRID_ID
      - ROW-lines
    meta:
      chartId: 4
      uuid: 4da2d990-b715-5229-8b1d-441d8702be30
      width: 4
      height: 46
  CHART-life_expectancy_by_period:
    id: CHART-life_expectancy_by_period
    type: CHART
    children: []
    parents:
      - ROOT_ID
      - GRID_ID
      - ROW-lines
    meta:
      chartId: 5
      uuid: 3ffffd55-0cb0-5b5c-870f-809370831f72
      width: 4
      height: 46
  CHART-slope_index_by_period:
    id: CHART-slope_index_by_period
    type: CHART
    children: []
    parents:
      - ROOT_ID
      - GRID_ID
      - ROW-lines
    meta:
      chartId: 6
      uuid: ee563fe1-e3b9-5385-babd-c0b906be4438
      width: 4
      height: 46
metadata:
  cross_filters_enabled: false
  label_colors:
    low: '#D55E00'
    middle: '#999999'
    high: '#0072B2'
    slope: '#222222'
    slope_lower: '#BBBBBB'
    slope_upper: '#BBBBBB'
  native_filter_configuration:
    - id: NATIVE_FILTER-sex
      name: Sex
      type: NATIVE_FILTER
      filterType: filter_select
      targets:
        - datasetUuid: 2b50dbce-19b7-5bee-bcac-9fbdfce853d8
          column:
            name: sex
      controlValues:
        multiSelect: false
      defaultDataMask:
        extraFormData: {}
        filterState: {}
      cascadeParentIds: []
      scope:
        rootPath:
          - ROOT_ID
        excluded: []
    - id: NATIVE_FILTER-period
      name: Period
      type: NATIVE_FILTER
      filterType: filter_select
      targets:
        - datasetUuid: 2b50dbce-19b7-5bee-bcac-9fbdfce853d8
          column:
            name: period
      controlValues:
        multiSelect: true
      defaultDataMask:
        extraFormData: {}
        filterState: {}
      cascadeParentIds: []
      scope:
        rootPath:
          - ROOT_ID
        excluded: []
    - id: NATIVE_FILTER-age
      name: Age bands, by first age
      type: NATIVE_FILTER
      filterType: filter_range
      targets:
        - datasetUuid: 2b50dbce-19b7-5bee-bcac-9fbdfce853d8
          column:
            name: age
      controlValues: {}
      defaultDataMask:
        extraFormData: {}
        filterState: {}
      cascadeParentIds: []
      scope:
        rootPath:
          - ROOT_ID
        excluded: []
uuid: f62dba61-2854-516e-a2e4-65232d493f9d
version: 1.0.0
