version: 1.0.0
type: Dashboard
timestamp: '2026-12-24T00:00:00+00:00'
