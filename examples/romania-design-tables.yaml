# yaml-language-server: $schema=job.schema.json
# The national design tables: every bundled locality, terrain category and metre of height.
kind: design-tables
code: CR-1-1-4-2012
sites: romania
terrains: [0, I, II, III, IV]
heights_m: {from: 0, to: 200, step: 1}
return_periods_y: [10, 50, 100]
# Plots, spectra and CFD inlets for the two towns of Chiulan et al.
details: [Buzău, Constanța]
