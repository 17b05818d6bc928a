engine_sources += files(
  'distributions.c',
  'features.c',
  'group-tables.c',
  'groups.c',
  'log-report.c',
  'map-colours.c',
  'map.c',
  'regression.c',
  'statistics.c',
  'validation.c',
)
