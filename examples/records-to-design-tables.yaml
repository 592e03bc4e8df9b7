# yaml-language-server: $schema=job.schema.json
# From station records to a map, and from the map to design tables for Romania's localities.
# The records are SYNTHETIC: they show the method, and nothing may be designed with them.
kind: wind-map
name: synthetic-romania
records: data/synthetic-gusts.csv
stations: data/synthetic-stations.csv
quantity: gust-3s
blocks: year
method: gumbel-mle
return_periods_y: [10, 50, 100]
bootstrap: 1000
map:
  region: Romania
  title: Romania, SYNTHETIC records
  cell_km: 4
  zones: 4
  sites: romania
design_tables:
  code: CR-1-1-4-2012
  terrains: [II, III]
  heights_m: {from: 0, to: 100, step: 5}
  return_periods_y: [50, 100]
  details: [Brașov]
