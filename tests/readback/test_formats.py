"""The other formats, read back by NumPy, Pillow, ecCodes, PROJ and Python itself."""

import csv
import json

import eccodes
import numpy as np
import pyproj
import pytest
from conftest import FIXTURES, grids
from PIL import Image

BY_NAME = {grid.name: grid for grid in grids()}


def read_csv(path):
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.reader(file))


def messages(path):
    with path.open("rb") as file:
        return list(iter(lambda: eccodes.codes_grib_new_from_file(file), None))


def test_csv_holds_every_point_of_every_grid(export, grids_file, grid):
    header, *rows = read_csv(export("out.csv", grids_file, "--field", grid.field)[0])
    assert header == ["lat", "lon", "value"]
    assert [row[2] for row in rows] == [str(index) for index in range(len(rows))]
    for index, lat, lon in grid.probes:
        metres = pyproj.Geod(ellps="WGS84").inv(lon, lat, *map(float, rows[index][1::-1]))[2]
        assert metres < 300


def test_csv_missing_values_are_empty_or_left_out(export, world):
    rows = [["40", "-100.5", "40259.5"], ["40", "-100", ""], ["40", "-99.5", "40260.5"]]
    assert read_csv(export("all.csv", world, "--box=40,-100.5,40,-99.5")[0])[1:] == rows
    box = ("--box", "40,259.5,40,260.5")
    assert read_csv(export("some.csv", world, *box, "--skip-missing")[0])[1:] == rows[::2]


@pytest.mark.parametrize("mode", range(0, 256, 16))
def test_npy_is_north_up_whatever_the_scanning_mode(export, grids_file, mode):
    grid = BY_NAME[f"scanning-{mode}"]
    array = np.load(export("out.npy", grids_file, "--field", grid.field)[0])
    assert array.shape == (9, 12) and array.dtype == np.float32
    for index, lat, lon in grid.probes:
        assert array[round(48 - lat), round(lon % 360 - 175)] == index


@pytest.mark.parametrize(
    ("name", "north_west"),
    [("lambert-2", 96), ("polar-south-2", 96), ("mercator-2", 96), ("space-view-eumetsat", 107)],
)
def test_npy_of_a_projected_grid_is_its_own_cells(export, grids_file, name, north_west):
    array = np.load(export("out.npy", grids_file, "--field", BY_NAME[name].field)[0])
    assert array[0, 0] == north_west and sorted(array.flat) == list(range(108))


def test_npy_of_a_box_has_nan_for_missing(export, world):
    array = np.load(export("out.npy", world, "--box=39.5,-100,40,-99.5")[0])
    np.testing.assert_array_equal(array, [[np.nan, 40260.5], [39760, 39760.5]])


def test_png_has_a_title_a_map_with_coasts_and_a_colour_bar(export, world):
    pixels = np.asarray(Image.open(export("out.png", world)[0])).astype(int)
    coloured = np.ptp(pixels, axis=2) > 40
    rows = np.flatnonzero(coloured.sum(axis=1) > 700)
    on_map, on_bar = np.split(rows, np.flatnonzero(np.diff(rows) > 20) + 1)
    assert (pixels[: on_map[0] - 20].sum(axis=2) < 200).sum() > 500
    columns = np.flatnonzero(coloured[on_map].any(axis=0))
    picture = pixels[on_map[0] : on_map[-1], columns[0] : columns[-1]]
    assert picture.shape[1] / picture.shape[0] == pytest.approx(2, abs=0.03)

    def near(lat, lon):
        y, x = int((90 - lat) / 180 * picture.shape[0]), int((lon + 180) / 360 * picture.shape[1])
        return picture[y - 3 : y + 4, x - 3 : x + 4].sum(axis=2)

    # Namibia's coast is dark against the Atlantic, and the values rise northwards as on the bar.
    assert near(-22, 14.2).min() < 0.6 * near(-22, -10).min()
    bar = pixels[on_bar[len(on_bar) // 2]][coloured[on_bar[len(on_bar) // 2]]]
    north, south = (np.abs(bar - picture[y, 20]).sum(axis=1).argmin() for y in (3, -3))
    assert north > 0.9 * len(bar) and south < 0.1 * len(bar)


def test_grib_subset_keeps_the_bytes(export, grids_file):
    fields = [BY_NAME[name].field for name in ("reduced-1", "lambert-2")]
    path, _ = export("out.grib", grids_file, *(f"--field={field}" for field in fields))
    originals = messages(grids_file)
    expected = [eccodes.codes_get_message(originals[int(field) - 1]) for field in fields]
    assert [eccodes.codes_get_message(message) for message in messages(path)] == expected


def test_a_field_that_reuses_a_bitmap_stands_alone(export, world, tmp_path):
    (handle,) = messages(world)
    whole = eccodes.codes_get_message(handle)
    product, bitmap, data = (eccodes.codes_get(handle, f"offsetSection{n}") for n in (4, 6, 7))
    body = whole[16:-4] + whole[product:bitmap] + b"\0\0\0\x06\x06\xfe" + whole[data:]
    both = tmp_path / "both.grib2"
    both.write_bytes(whole[:8] + (16 + len(body)).to_bytes(8) + body)
    (alone,) = messages(export("out.grib2", both, "--field", "1.2")[0])
    assert eccodes.codes_get_message(alone) == whole


def test_proj_text_is_understood_by_proj(export, grids_file):
    for name, step in [("lambert-2", 5e4), ("british", 5e4), ("rotated-angle-2", 0.5)]:
        grid = BY_NAME[name]
        crs = pyproj.CRS(export("out.proj", grids_file, "--field", grid.field)[0].read_text())
        to_plane = pyproj.Transformer.from_crs(crs.source_crs, crs, always_xy=True)
        (_, *first), (_, *last) = grid.probes[0], grid.probes[-1]
        span = np.subtract(to_plane.transform(*last[::-1]), to_plane.transform(*first[::-1]))
        assert span / step == pytest.approx([11, 8], abs=1e-3)


def test_the_list_never_holds_a_formula(export, world, tmp_path):
    table = tmp_path / "names.csv"
    table.write_text('discipline,category,number,short_name,name,unit\n0,0,0,@T,"=SUM(1,2)",-K\n')
    header, row = read_csv(export("out.csv", world, "--list", "--table", table)[0])
    cells = dict(zip(header, row, strict=True))
    assert (cells["name"], cells["unit"], cells["points"]) == ("'=SUM(1,2)", "'-K", "259920")
    assert not any(cell.startswith(tuple("=+-@")) for cell in row)


def test_the_list_as_json_holds_the_metadata(export, grids_file):
    listing = json.loads(export("out.json", grids_file)[0].read_text(encoding="utf-8"))
    assert [field["id"] for field in listing["fields"]] == [grid.field for grid in grids()]
    facts = listing["fields"][int(BY_NAME["albers"].field) - 1]["facts"]
    assert any(fact["value"].startswith("+proj=aea") for fact in facts)


@pytest.mark.parametrize("name", ["out.csv", "out.tif", "out.npy", "out.png"])
def test_a_failure_leaves_the_old_file_and_nothing_else(export, world, tmp_path, name):
    (tmp_path / name).write_text("before")
    path, said = export(name, world, "--box=0.1,0.1,0.2,0.2", status=2)
    assert "No grid point" in said and path.read_text() == "before"
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize("link", ["same", "hardlink_to", "symlink_to"])
def test_an_input_is_never_overwritten(export, world, tmp_path, link):
    source = tmp_path / ("out.grib2" if link == "same" else "in.grib2")
    source.write_bytes(world.read_bytes() + b"padding")
    if link != "same":
        getattr(tmp_path / "out.grib2", link)(source)
    _, said = export("out.grib2", source, status=2)
    assert "one of the inputs" in said and source.read_bytes().endswith(b"padding")


@pytest.mark.parametrize(
    ("name", "words", "cause"),
    [
        ("out.xlsx", [], "extension"),
        ("out.tif", [], "--field"),
        ("out.grib2", ["--box=0,0,1,1"], "copied whole"),
        ("nowhere/out.tif", ["--field=1"], "no folder"),
    ],
)
def test_a_mistake_gets_a_sentence(export, name, words, cause):
    path, said = export(name, FIXTURES / "grids" / "grids.grib", *words, status=2)
    assert cause in said and not path.exists()
