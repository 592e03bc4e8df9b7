# yaml-language-server: $schema=job.schema.json
# Abid and Abid's comparison with their own arithmetic and chart readings. It is NOT FOR DESIGN; four-codes.yaml follows the codes.
kind: code-comparison
procedure: simplified
codes: [EN-1991-1-4, ASCE-7-10, AS-NZS-1170.2-2011]
wind: {speed_ms: 21, return_period_y: 10}
exposure: urban
building: {width_m: 30, depth_m: 30, height_m: {from: 3, to: 150, step: 3}}
height_factors: data/abid-chart-readings.csv
