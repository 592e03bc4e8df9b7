#!/usr/bin/env python3
"""Writes the examples' synthetic wind-tunnel series and profile: seeded random numbers, not measurements."""
import math
import random
from pathlib import Path

data = Path(__file__).resolve().parent.parent / "examples" / "data"
(data / "synthetic-taps").mkdir(exist_ok=True)
random.seed(1)

# A wall's net coefficient peaks at its end in an oblique wind. Front and back share only a part of their gusts.
ZONES = {"a": (1.3, 1.8), "b": (1.3, 1.3), "c": (1.2, 0.4), "d": (1.2, 0.1)}
for direction in range(0, 360, 30):
    angle = math.radians(direction)
    lines = [",".join(f"{side}_{zone}" for zone in ZONES for side in ("front", "back"))]
    for _ in range(640):
        shared, cells = random.gauss(0, 1), []
        for normal, oblique in ZONES.values():
            net = math.cos(angle) * (normal + 2 * oblique * max(0, math.sin(angle)))
            for share in (0.55, -0.45) if net > 0 else (0.45, -0.55):
                gust = 1 + 0.17 * (0.7 * shared + 0.7 * random.gauss(0, 1))
                cells.append(f"{share * net * gust ** 2 + random.gauss(0, 0.05):.2f}")
        lines.append(",".join(cells))
    (data / "synthetic-taps" / f"d{direction:03}.csv").write_text("\n".join(lines) + "\n")

# A 1:100 layer over z0 = 0.24 m, with 1% noise.
lines = ["z_m,vm_ms,iv"]
for z in (5, 7.5, 10, 15, 20, 30, 40, 50, 65, 80, 100, 125, 150):
    log = math.log(z / 0.24)
    lines.append(f"{z / 100},{0.75 / 0.4 * log * random.gauss(1, 0.01):.2f},{0.92 / log * random.gauss(1, 0.03):.3f}")
(data / "synthetic-profile.csv").write_text("\n".join(lines) + "\n")
