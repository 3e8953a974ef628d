slice_name: Rate by five-year period
viz_type: echarts_timeseries_line
params:
  viz_type: echarts_timeseries_line
  x_axis: period
  xAxisForceCategorical: true
  metrics:
    - rate
  groupby:
    - education
  markerEnabled: true
  show_legend: true
  truncateYAxis: true
  y_axis_format: ',.0f'
  row_limit: 1000
uuid: 4da2d990-b715-5229-8b1d-441d8702be30
dataset_uuid: 2b50dbce-19b7-5bee-bcac-9fbdfce853d8
version: 1.0.0
