# yaml-language-server: $schema=job.schema.json
# One plant behind the crest of a hill: its profile, turbulence spectrum and an inlet for OpenFOAM.
kind: design-tables
code: CR-1-1-4-2012
sites:
  - {name: Plant, latitude: 45.1, longitude: 26.8, altitude_m: 240}
terrains: [II, III]
heights_m: {from: 0, to: 120, step: 2}
orography: {feature: hill, height_m: 40, upwind_length_m: 250, downwind_length_m: 300, distance_m: 50}
spectrum_heights_m: [10, 80]
inlet: {turbulence: equilibrium, width_m: 1000}
