"""Packs Natural Earth's coastlines (public domain) for PNG exports, as coastlines.rs reads them.

usage: coastlines.py node_modules/world-atlas/land-50m.json
"""

import json
import math
import struct
import sys
from collections.abc import Iterator
from itertools import accumulate, pairwise
from pathlib import Path

STEPS_PER_DEGREE = 100
NEW_LINE = b"\x80"
LONGEST_STEP = 127

Point = tuple[int, int]


def arcs(path: Path) -> Iterator[list[Point]]:
    topology = json.loads(path.read_text())
    scale, origin = topology["transform"]["scale"], topology["transform"]["translate"]
    for arc in topology["arcs"]:
        lons, lats = (
            [
                round((total * scale[axis] + origin[axis]) * STEPS_PER_DEGREE)
                for total in accumulate(step[axis] for step in arc)
            ]
            for axis in (0, 1)
        )
        yield list(zip(lons, lats, strict=True))


def is_coast(start: Point, end: Point) -> bool:
    """Land is cut along the date line and closed round the South Pole."""
    on_date_line = min(abs(start[0]), abs(end[0])) >= 180 * STEPS_PER_DEGREE
    crosses = abs(end[0] - start[0]) > 180 * STEPS_PER_DEGREE
    return not (on_date_line or crosses or min(start[1], end[1]) < -89 * STEPS_PER_DEGREE)


def pack(arc: list[Point]) -> Iterator[bytes]:
    drawing = False
    for start, end in pairwise(arc):
        if not is_coast(start, end):
            drawing = False
            continue
        if not drawing:
            yield NEW_LINE + struct.pack("<hh", *start)
            drawing = True
        east, north = end[0] - start[0], end[1] - start[1]
        parts = math.ceil(max(abs(east), abs(north)) / LONGEST_STEP)
        for part in range(parts):
            steps = (whole * (part + 1) // parts - whole * part // parts for whole in (east, north))
            yield struct.pack("bb", *steps)


if __name__ == "__main__":
    packed = b"".join(piece for arc in arcs(Path(sys.argv[1])) for piece in pack(arc))
    Path(__file__).with_suffix(".bin").write_bytes(packed)
