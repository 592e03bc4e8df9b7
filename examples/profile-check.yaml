# yaml-language-server: $schema=job.schema.json
# A wind tunnel's profile beside the code's, as Chiulan and others propose. The measurements are SYNTHETIC.
kind: profile-check
name: synthetic-profile
measurements: data/synthetic-profile.csv
code: CR-1-1-4-2012
length_scale: 100
