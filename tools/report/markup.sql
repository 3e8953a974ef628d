-- Pieces of the page. Every label passes through escaped, so that none becomes markup.
CREATE FUNCTION escaped(label text) RETURNS text
RETURN replace(replace(replace(replace(label, '&', '&amp;'), '<', '&lt;'), '>', '&gt;'), '"', '&quot;');

CREATE FUNCTION shown(value float8, digits int) RETURNS text
RETURN to_char(value, 'FM999,999,999,990' || CASE WHEN digits > 0 THEN '.' || repeat('0', digits) ELSE '' END);

CREATE FUNCTION estimate_cell(value float8, lower float8, upper float8, digits int) RETURNS text
RETURN format('<td>%s<small>%s</small></td>', coalesce(shown(value, digits), '–'),
              ' (' || shown(lower, digits) || ' to ' || shown(upper, digits) || ')');

-- Okabe and Ito's colours, which readers with colour blindness can tell apart.
CREATE FUNCTION colour(place bigint) RETURNS text
RETURN ('{#0072B2,#D55E00,#009E73,#CC79A7,#E69F00,#56B4E9,#000000,#999999}'::text[])[1 + (place - 1) % 8];

CREATE TYPE plotted AS (series text, period float8, value float8, lower float8, upper float8);

-- A round step that gives about five ticks.
CREATE FUNCTION tick_step(span float8) RETURNS numeric
RETURN (SELECT min(step) FROM unnest('{1,2,5,10}'::numeric[]) AS m,
          LATERAL (SELECT m * 10::numeric ^ floor(log(span / 5))::int AS step) AS s
        WHERE step >= span / 6);

CREATE FUNCTION plot(title text, points plotted[]) RETURNS text LANGUAGE sql AS $$
WITH point AS (
  SELECT series, coalesce(period, 0) AS period, value, coalesce(lower, value) AS lower, coalesce(upper, value) AS upper,
         dense_rank() OVER (ORDER BY series) AS place
  FROM unnest(points) WHERE value IS NOT NULL),
frame AS (
  SELECT min(period) - 0.5 AS first, max(period) - min(period) + 1 AS periods,
         min(lower) - margin AS bottom, max(upper) - min(lower) + 2 * margin AS height
  FROM point, (SELECT greatest(max(upper) - min(lower), max(abs(value)) / 100, 1e-6) / 20 AS margin FROM point) AS m
  GROUP BY margin),
placed AS (
  SELECT place, series, period, round(60 + 640 * (period - first) / periods) AS x,
         round(270 - 260 * (value - bottom) / height) AS y,
         round(270 - 260 * (lower - bottom) / height) AS y_lower,
         round(270 - 260 * (upper - bottom) / height) AS y_upper
  FROM point, frame),
line AS (
  SELECT place, series,
         format('<g stroke="%s" fill="%1$s"><polyline fill="none" stroke-width="2" points="%s"/>%s</g>', colour(place),
                string_agg(x || ',' || y, ' ' ORDER BY period),
                string_agg(format('<path d="M%s %sV%s"/><circle cx="%1$s" cy="%4$s" r="2"/>', x, y_lower, y_upper, y),
                           '')) AS drawing
  FROM placed GROUP BY place, series),
axis AS (
  SELECT format('<path d="M60 %sH700" stroke="#ddd"/><text x="54" y="%1$s" dy="4" text-anchor="end">%s</text>',
                round(270 - 260 * (tick - bottom) / height), trim_scale(tick)) AS drawing
  FROM frame, tick_step(height) AS step,
       generate_series(ceil(bottom / step)::numeric * step, (bottom + height)::numeric, step) AS tick
  UNION ALL
  SELECT format('<text x="%s" y="290" text-anchor="middle">%s</text>',
                round(60 + 640 * (tick - first) / periods), nullif(trim_scale(tick), 0))
  FROM frame, greatest(tick_step(periods), 1) AS step,
       generate_series(ceil(first / step)::numeric * step, (first + periods)::numeric, step) AS tick)
SELECT format('<figure><figcaption>%s</figcaption><svg viewBox="0 0 720 300" role="img" aria-label="%1$s">%s%s</svg>'
              '<p class="legend">%s</p></figure>', escaped(title),
              (SELECT string_agg(drawing, '') FROM axis), string_agg(drawing, '' ORDER BY place),
              string_agg(format('<span><b style="color: %s">●</b> %s</span>', colour(place), escaped(series)), ' '
                         ORDER BY place))
FROM line HAVING count(*) > 0
$$;
