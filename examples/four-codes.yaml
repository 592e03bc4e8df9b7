# yaml-language-server: $schema=job.schema.json
# The building of Abid and Abid's comparison in one physical wind, under each code's own procedure.
kind: code-comparison
procedure: code
codes: [EN-1991-1-4, ASCE-7-10, AS-NZS-1170.2-2011, CR-1-1-4-2012]
wind: {speed_ms: 21, quantity: mean-10min, return_period_y: 50}
exposure: suburban
building: {width_m: 30, depth_m: 30, height_m: {from: 3, to: 150, step: 3}}
