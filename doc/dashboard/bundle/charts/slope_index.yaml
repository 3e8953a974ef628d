slice_name: Slope index of inequality per 100,000
viz_type: table
params:
  viz_type: table
  query_mode: aggregate
  groupby: []
  metrics:
    - slope
    - slope_lower
    - slope_upper
    - slope_status
  show_cell_bars: false
  order_desc: true
  row_limit: 100
uuid: b3bd3a6e-c853-52bb-a1e8-7daee515704c
dataset_uuid: 2b50dbce-19b7-5bee-bcac-9fbdfce853d8
version: 1.0.0
