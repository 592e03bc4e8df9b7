# yaml-language-server: $schema=job.schema.json
# One hall at all 337 localities, on each of the five terrains.
kind: structure-loads
code: CR-1-1-4-2012
sites: romania
terrains: [0, I, II, III, IV]
details: [Brașov]
structure:
  type: hall
  roof: duopitch
  pitch_deg: 10
  height_m: 9
  width_m: 72
  depth_m: 24
  friction: very-rough
