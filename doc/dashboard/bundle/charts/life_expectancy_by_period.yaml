slice_name: Life expectancy by five-year period
viz_type: echarts_timeseries_line
params:
  viz_type: echarts_timeseries_line
  x_axis: period
  xAxisForceCategorical: true
  metrics:
    - years
  groupby:
    - education
  markerEnabled: true
  show_legend: true
  truncateYAxis: true
  y_axis_format: ',.1f'
  row_limit: 1000
uuid: 3ffffd55-0cb0-5b5c-870f-809370831f72
dataset_uuid: 2b50dbce-19b7-5bee-bcac-9fbdfce853d8
version: 1.0.0
