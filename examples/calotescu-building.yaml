# yaml-language-server: $schema=job.schema.json
# The 84.1 m steel building in Brașov of Calotescu's "Wind loads on structures: software application". It gives her Tables 1 to 3.
kind: structure-loads
code: CR-1-1-4-2012
sites: [Brașov]
terrains: [III]
importance: 1.15
structure:
  type: building
  height_m: 84.1
  width_m: 32.2
  depth_m: 20.65
  frequency_hz: 0.4
  damping_decrement: 0.05
  cpi: [0.2, -0.3]
