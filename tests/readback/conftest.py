"""Runs the command named by $GRIDSCOPE, and makes the files that it exports from."""

import os
import subprocess
from dataclasses import dataclass
from pathlib import Path

import eccodes
import numpy as np
import pytest

FIXTURES = Path(__file__).parent.parent / "fixtures"


@dataclass
class Grid:
    """A message of the grids fixture. Each of its values is its point's index."""

    name: str
    field: str
    probes: list[tuple[int, float, float]]


def grids():
    lines = (FIXTURES / "grids" / "grids.tsv").read_text().splitlines()
    for number, line in enumerate(lines, start=1):
        name, _, *probes = line.split("\t")
        cells = (probe.split(",") for probe in probes)
        yield Grid(name, str(number), [(int(k), float(lat), float(lon)) for k, lat, lon in cells])


@pytest.fixture(params=list(grids()), ids=lambda grid: grid.name)
def grid(request):
    return request.param


@pytest.fixture
def grids_file():
    return FIXTURES / "grids" / "grids.grib"


@pytest.fixture
def export(tmp_path):
    """Exports to a file of this name, and gives its path and what was said on standard error."""

    def run(name, *words, status=0):
        out = tmp_path / name
        command = [os.environ["GRIDSCOPE"], "export", *map(str, words), "-o", out]
        done = subprocess.run(command, capture_output=True, text=True, timeout=60)
        assert done.returncode == status, done.stderr
        return out, done.stderr

    return run


@pytest.fixture(scope="session")
def world(tmp_path_factory):
    """A half-degree grid from Greenwich that holds 1000 × latitude + longitude, with one hole."""
    lats, lons = np.mgrid[90:-90.1:-0.5, 0:360:0.5]
    values = np.where((lats == 40) & (lons == 260), 1e9, 1000 * lats + lons)
    message = eccodes.codes_grib_new_from_samples("GRIB2")
    keys = {
        "Ni": 720,
        "Nj": 361,
        "latitudeOfFirstGridPointInDegrees": 90,
        "latitudeOfLastGridPointInDegrees": -90,
        "longitudeOfFirstGridPointInDegrees": 0,
        "longitudeOfLastGridPointInDegrees": 359.5,
        "iDirectionIncrementInDegrees": 0.5,
        "jDirectionIncrementInDegrees": 0.5,
        "bitsPerValue": 24,
        "missingValue": 1e9,
        "bitmapPresent": 1,
    }
    for key, value in keys.items():
        eccodes.codes_set(message, key, value)
    eccodes.codes_set_values(message, values.ravel())
    path = tmp_path_factory.mktemp("inputs") / "world.grib2"
    path.write_bytes(eccodes.codes_get_message(message))
    return path
