database_name: mortineq
sqlalchemy_uri: postgresql://dashboard@/postgres
expose_in_sqllab: false
allow_csv_upload: false
extra: {}
uuid: 9fed4186-8159-592e-a33b-e81336055eab
version: 1.0.0
