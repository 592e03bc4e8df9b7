# yaml-language-server: $schema=job.schema.json
# Your own table in place of the bundled one, here under the Eurocode.
kind: design-tables
code: EN-1991-1-4
sites: own-sites.csv
terrains: [II, III]
heights_m: [5, 10, 20, 50]
return_periods_y: [50, 500]
