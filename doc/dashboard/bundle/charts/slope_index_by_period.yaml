slice_name: Slope index by five-year period
viz_type: echarts_timeseries_line
params:
  viz_type: echarts_timeseries_line
  x_axis: period
  xAxisForceCategorical: true
  metrics:
    - slope
    - slope_lower
    - slope_upper
  groupby: []
  markerEnabled: true
  show_legend: true
  truncateYAxis: true
  y_axis_format: ',.0f'
  row_limit: 1000
uuid: ee563fe1-e3b9-5385-babd-c0b906be4438
dataset_uuid: 2b50dbce-19b7-5bee-bcac-9fbdfce853d8
version: 1.0.0
