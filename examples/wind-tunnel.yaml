# yaml-language-server: $schema=job.schema.json
# Geurts and van Bentum's analysis of a wall's pressure taps. The series are SYNTHETIC: nothing may be designed with them.
# A wall can then take: coefficients: {run: synthetic-wall, A: net_a, B: net_b, C: net_c, D: net_d}
kind: wind-tunnel
name: synthetic-wall
series:
  - {direction_deg: 0, file: data/synthetic-taps/d000.csv}
  - {direction_deg: 30, file: data/synthetic-taps/d030.csv}
  - {direction_deg: 60, file: data/synthetic-taps/d060.csv}
  - {direction_deg: 90, file: data/synthetic-taps/d090.csv}
  - {direction_deg: 120, file: data/synthetic-taps/d120.csv}
  - {direction_deg: 150, file: data/synthetic-taps/d150.csv}
  - {direction_deg: 180, file: data/synthetic-taps/d180.csv}
  - {direction_deg: 210, file: data/synthetic-taps/d210.csv}
  - {direction_deg: 240, file: data/synthetic-taps/d240.csv}
  - {direction_deg: 270, file: data/synthetic-taps/d270.csv}
  - {direction_deg: 300, file: data/synthetic-taps/d300.csv}
  - {direction_deg: 330, file: data/synthetic-taps/d330.csv}
values: cp
segments: 32
segment_duration_s: 30
reference_duration_s: 3600
turbulence_intensity: 0.195
signals:
  net_a: {front_a: 1, back_a: -1}
  net_b: {front_b: 1, back_b: -1}
  net_c: {front_c: 1, back_c: -1}
  net_d: {front_d: 1, back_d: -1}
plots: [net_a, net_b, net_c, net_d]
