# yaml-language-server: $schema=job.schema.json
# A 48 m telecommunications tower of angle sections.
kind: structure-loads
code: EN-1991-1-4
sites: [{name: Relay station, vb_ms: 27}]
terrains: [II]
structure:
  type: lattice-tower
  section: square
  height_m: 48
  width_m: 6
  top_width_m: 1.5
  panels: 8
  solidity: 0.2
  frequency_hz: 1.4
  damping_decrement: 0.05
  ancillaries:
    - {name: Antennas, z_m: 46, area_m2: 4.5, cf: 1.4}
    - {name: Ladder and cables, width_m: 0.4, cf: 2}
