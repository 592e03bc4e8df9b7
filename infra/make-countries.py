"""Writes data/countries.zip from countries-10m.json of the npm package world-atlas 2.0.2.

    python3 infra/make-countries.py countries-10m.json data/countries.zip

The archive holds one GeoJSON geometry per country, and index.json with each country's bounding box,
so that a map reads only the countries that it shows.
"""
import itertools
import json
import sys
import zipfile

topology = json.load(open(sys.argv[1], encoding="utf-8"))
(sx, sy), (tx, ty) = topology["transform"]["scale"], topology["transform"]["translate"]
arcs = [
    [[round(x * sx + tx, 3), round(y * sy + ty, 3)]
     for x, y in itertools.accumulate(arc, lambda a, b: (a[0] + b[0], a[1] + b[1]))]
    for arc in topology["arcs"]
]


def ring(indexes):
    points = []
    for i in indexes:
        points += (arcs[i] if i >= 0 else arcs[~i][::-1])[1 if points else 0:]
    longitudes = [x for x, _ in points]
    if max(longitudes) - min(longitudes) > 350:  # The ring crosses the 180th meridian: keep it in one piece.
        points = [[round(x + 360, 3) if x < 0 else x, y] for x, y in points]
    return points


def write(archive, name, value):
    archive.writestr(zipfile.ZipInfo(name), json.dumps(value, separators=(",", ":")), zipfile.ZIP_DEFLATED, 9)


with zipfile.ZipFile(sys.argv[2], "w") as archive:
    index = {}
    for country in topology["objects"]["countries"]["geometries"]:
        name = country["properties"]["name"]
        parts = country["arcs"] if country["type"] == "MultiPolygon" else [country["arcs"]]
        polygons = [[r for r in map(ring, part) if len(r) > 3] for part in parts]
        polygons = [polygon for polygon in polygons if polygon]
        if name == "Antarctica" or not polygons:
            continue
        xs, ys = zip(*(point for polygon in polygons for point in polygon[0]))
        index[name] = [min(xs), max(xs), min(ys), max(ys)]
        write(archive, name + ".json", {"type": "MultiPolygon", "coordinates": polygons})
    write(archive, "index.json", index)
