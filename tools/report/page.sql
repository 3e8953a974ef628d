-- Writes index.html from the tables indicator and finding.
CREATE TABLE wording (indicator text, measure text, place int, title text, digits int);
INSERT INTO wording VALUES
  ('deaths', 'level', 1, 'Deaths', 0),
  ('crude_rate', 'level', 2, 'Crude rate per 100,000', 1),
  ('sdr', 'level', 3, 'Standardised rate per 100,000', 1),
  ('life_expectancy', 'level', 4, 'Life expectancy', 2),
  ('partial_life_expectancy', 'level', 4, 'Years lived in the range of ages', 2),
  ('sdr', 'difference', 5, 'Highest rate less lowest', 1),
  ('sdr', 'gini', 6, 'Gini of the rates', 3),
  ('sdr', 'sii', 7, 'Slope index of the rates', 1),
  ('life_expectancy', 'difference', 8, 'Longest life expectancy less shortest', 2),
  ('age_at_death', 'ptv', 9, 'Distance between ages at death (PTV)', 3);

CREATE VIEW figure_shown AS
SELECT *, measure = 'level' AS is_level, coalesce(grp, 'All') AS group_name,
       CASE sex WHEN 'male' THEN 'Men' WHEN 'female' THEN 'Women' ELSE 'Both sexes' END AS sex_name
FROM indicator JOIN wording USING (indicator, measure);

-- Without groups, one plot holds the sexes. With many groups, the plots show all together.
CREATE VIEW plots AS
WITH size AS (SELECT count(DISTINCT grp) BETWEEN 1 AND 12 AS shows_groups FROM indicator),
point AS (
  SELECT place, period, value, lower, upper,
         CASE WHEN shows_groups AND is_level THEN title || ', ' || lower(sex_name) ELSE title END AS title,
         CASE WHEN shows_groups AND is_level THEN grp ELSE sex_name END AS series
  FROM figure_shown, size
  WHERE place IN (3, 4, 6, 8) AND (grp IS NOT NULL) = (shows_groups AND is_level))
SELECT place, title, plot(title, array_agg((series, period, value, lower, upper)::plotted)) AS html
FROM point GROUP BY place, title;

CREATE VIEW table_rows AS
SELECT is_level, sex_name, period, min(ordinality) AS ordinality,
       string_agg(format('<th>%s</th>', title), '' ORDER BY place) AS headings,
       format('<tr><th>%s</th><th>%s</th>%s<td class="note">%s</td></tr>', period, escaped(group_name),
              string_agg(estimate_cell(value, lower, upper, digits), '' ORDER BY place),
              escaped(string_agg(DISTINCT status, '; '))) AS html
FROM figure_shown GROUP BY is_level, sex_name, period, grp, group_name;

CREATE VIEW tables AS
SELECT is_level, sex_name,
       format('<h3>%s%s</h3><div class="table"><table><tr><th>Period</th><th>Group</th>%s<th>Note</th></tr>%s'
              '</table></div>', sex_name, CASE WHEN NOT is_level THEN ': inequality between the groups' END,
              max(headings), string_agg(html, E'\n' ORDER BY period DESC, ordinality)) AS html
FROM table_rows GROUP BY is_level, sex_name;

CREATE VIEW sources AS
SELECT kind, format('<h3>%s: %s</h3><ul>%s%s</ul>', initcap(kind), escaped(name),
  string_agg(format('<li>%s: %s <b>%s</b></li>', topic, escaped(finding), escaped(status)), '' ORDER BY place),
  (SELECT string_agg(format('<li><b>added up</b> over %s values of %s</li>', cardinality(texts), escaped(label)), '')
   FROM added_up AS a WHERE a.kind = f.kind AND cardinality(texts) > 1)) AS html
FROM finding AS f GROUP BY kind, name;

\pset format unaligned
\pset tuples_only on
\o index.html
SELECT '<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>Mortality indicators</title>
<style>
  body { font-family: sans-serif; max-width: 70em; margin: auto; padding: 1em; color: #222 }
  figure { display: inline-block; width: 34em; max-width: 100%; margin: 0 0 1em; vertical-align: top }
  figcaption { font-weight: bold }
  svg text { font-size: 14px; fill: #555 }
  .legend span { margin-right: 1em; white-space: nowrap }
  .table { max-height: 30em; overflow: auto }
  table { border-collapse: collapse }
  th, td { padding: 0.2em 0.6em; border-bottom: 1px solid #ddd; text-align: right }
  small { display: block; white-space: nowrap }
  small, .note { color: #666 }
  .note { text-align: left; font-size: small }
</style>
<h1>Mortality indicators</h1>';
SELECT format('<p>Rates are standardised to the European Standard Population of 2013. Brackets and bars are 95%% '
              'confidence intervals. The population was taken as counted at: %s. '
              'Read the notes before you publish a figure.</p>',
              escaped(replace(counted, '_', ' ')))
FROM job;
SELECT html FROM plots ORDER BY place, title;
SELECT '<h2>Figures</h2>';
SELECT html FROM tables ORDER BY is_level DESC, sex_name;
SELECT '<h2>How the files were read</h2>';
SELECT html FROM sources ORDER BY kind;
