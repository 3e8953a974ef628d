site_name: mortineq
docs_dir: pages
use_directory_urls: false
theme:
  name: material
  font: false # It would come from a network.
extra_css: [style.css]
nav:
  - README.md
  - Start:
      - doc/tutorial.md
      - doc/choosing.md
      - doc/indicators.md
      - doc/from_r.md
  - Get data in:
      - doc/registers.md
      - doc/register_study.md
      - doc/files.md
      - doc/workbooks.md
      - doc/pairing.md
      - doc/schedules.md
      - doc/labels.md
      - doc/mistakes.md
  - Measure mortality:
      - doc/rates.md
      - doc/life_tables.md
      - doc/health.md
      - doc/small_areas.md
      - doc/neighbours.md
      - doc/laws.md
      - doc/excess_deaths.md
  - Measure the gap:
      - doc/inequality.md
      - doc/distributions.md
      - doc/excess_fraction.md
      - doc/uncertainty.md
  - Explain it:
      - doc/causes.md
      - doc/decomposition.md
      - doc/poisson.md
      - doc/gompertz.md
  - Follow it over time:
      - doc/joinpoints.md
      - doc/forecasts.md
      - doc/projections.md
      - doc/surfaces.md
  - Publish:
      - doc/bulletins.md
      - doc/statuses.md
      - doc/publishing.md
      - doc/refresh.md
      - doc/reporting.md
  - Run it:
      - doc/install.md
      - CHANGELOG.md
      - doc/limits.md
      - doc/performance.md
      - doc/scaling.md
  - Look it up:
      - doc/reference.md
      - doc/papers.md
      - doc/validation.md
      - doc/heuristics.md
      - doc/architecture.md
      - doc/data/README.md
