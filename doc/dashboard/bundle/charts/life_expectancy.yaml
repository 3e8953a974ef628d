slice_name: Life expectancy at the chosen ages
viz_type: table
params:
  viz_type: table
  query_mode: aggregate
  groupby:
    - education
  metrics:
    - years
    - years_lower
    - years_upper
    - years_status
  show_cell_bars: false
  order_desc: false
  row_limit: 100
uuid: a5f3715a-237e-57e5-9512-7a2e54db34a3
dataset_uuid: 2b50dbce-19b7-5bee-bcac-9fbdfce853d8
version: 1.0.0
