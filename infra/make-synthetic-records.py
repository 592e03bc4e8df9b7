#!/usr/bin/env python3
"""Writes the examples' synthetic station records: monthly highest gusts at made-up stations in Romania.

Each month has one storm that all stations share, and a part of each station's own. Run it from the project's root.
"""
import csv
import math
import random

random.seed(1)


def gumbel():
    return -math.log(-math.log(random.random()))


with open("data/romania/localities.csv", encoding="utf-8") as source:
    towns = [(float(row["latitude"]), float(row["longitude"]), float(row["qb_kpa"])) for row in csv.DictReader(source)]

# Each next station is the town furthest from those chosen.
places = [towns[0]]
while len(places) < 36:
    places.append(max(towns, key=lambda t: min(math.hypot(t[0] - p[0], 0.7 * (t[1] - p[1])) for p in places)))

with open("examples/data/synthetic-stations.csv", "w") as stations:
    stations.write("station,latitude,longitude,height_m,z0_m\n")
    for i, (latitude, longitude, _) in enumerate(places, 1):
        stations.write(f"SYN{i:02},{latitude:.2f},{longitude:.2f},10,0.05\n")

storms = {(year, month): gumbel() for year in range(1996, 2026) for month in range(1, 13)}
with open("examples/data/synthetic-gusts.csv", "w") as records:
    records.write("station,year,month,gust_ms\n")
    for i, (latitude, longitude, _) in enumerate(places, 1):
        weights = [math.exp(-(t[0] - latitude) ** 2 / 0.4 - (t[1] - longitude) ** 2 / 0.8) for t in towns]
        qb = sum(weight * t[2] for weight, t in zip(weights, towns)) / sum(weights)
        fifty_years = 1.55 * math.sqrt(1600 * qb)
        for (year, month), storm in storms.items():
            variate = max(storm + math.log(0.4), gumbel() + math.log(0.6))
            records.write(f"SYN{i:02},{year},{month},{fifty_years * (0.45 + 0.086 * variate):.1f}\n")
