# yaml-language-server: $schema=job.schema.json
# Geurts and van Bentum's configuration 3: a 5 m noise barrier with a 2 m T-top. Try also "code", "envelope" and measured-1 to measured-7.
kind: structure-loads
code: EN-1991-1-4
sites: [{name: Motorway, vb_ms: 27}]
terrains: [{z0_m: 0.03}]
structure:
  type: wall
  height_m: 5
  length_m: 100
  coefficients: measured-3
