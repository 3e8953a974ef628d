slice_name: Age-standardised rate per 100,000
viz_type: table
params:
  viz_type: table
  query_mode: aggregate
  groupby:
    - education
  metrics:
    - rate
    - rate_lower
    - rate_upper
    - rate_status
  show_cell_bars: false
  order_desc: true
  row_limit: 100
uuid: 9c2bea08-0aa2-54f4-bb2f-900ea487fb53
dataset_uuid: 2b50dbce-19b7-5bee-bcac-9fbdfce853d8
version: 1.0.0
