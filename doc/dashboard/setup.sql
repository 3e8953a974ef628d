-- What the dashboard needs in the database. Point the view at your own counts, by five-year bands of age up to 90+.
CREATE VIEW dashboard_counts AS
SELECT sex, education::text, period::int, age::int, numrange(age::int, nullif(age::int + 5, 95)) AS band, deaths,
  exposure
FROM counts;

-- An estimate whose status is invalid keeps only that status.
CREATE FUNCTION publishable(estimate interval_estimate) RETURNS interval_estimate IMMUTABLE
RETURN CASE status_severity(estimate.status)
  WHEN 'invalid' THEN ROW(NULL, NULL, NULL, NULL, estimate.status)::interval_estimate
  ELSE estimate
END;

CREATE ROLE dashboard LOGIN;
GRANT SELECT ON dashboard_counts TO dashboard;
