# yaml-language-server: $schema=job.schema.json
# Maduranga and Lewangamage's eight maps and three zones, from the return levels of their 24 stations.
# Their paper gives neither a variogram nor the zones' limits. This variogram honours each station as their contours do,
# and the limits are the 50-year gusts that they assign to zones III and II.
kind: wind-map
return_levels: data/sri-lanka-levels.csv
quantity: [gust-3s, mean-10min]
return_periods_y: [5, 10, 50, 100]
map:
  region: Sri Lanka
  cell_km: 2
  variogram: {model: exponential, nugget: 0, partial_sill: 60, range_km: 60}
  zones: {limits_ms: [38, 42]}
