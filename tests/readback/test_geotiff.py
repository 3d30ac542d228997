"""GDAL must find each value at its place."""

import h5py
import numpy as np
import pyproj
import pytest
import rasterio
import rasterio.warp

RESAMPLED = ["rotated", "stretched", "reduced", "thinned", "healpix", "arakawa", "variable"]
RESAMPLED += ["scanning-68", "scanning-72", "predefined-24"]


def value_at(image, lat, lon):
    """Looks a place up as a GIS would, with no change of datum."""
    if image.crs.is_geographic:
        x, y = (lon - image.bounds.left) % 360 + image.bounds.left, lat
    else:
        geographic = pyproj.CRS(image.crs.to_wkt()).geodetic_crs.to_wkt()
        (x,), (y,) = rasterio.warp.transform(geographic, image.crs, [lon], [lat])
    row, column = image.index(x, y)
    assert 0 <= row < image.height and 0 <= column < image.width
    return image.read(1)[row, column]


def test_every_grib_grid(export, grids_file, grid):
    path, said = export("out.tif", grids_file, "--field", grid.field)
    resampled = any(word in grid.name for word in RESAMPLED)
    assert ("resampled" in said) == resampled
    with rasterio.open(path) as image:
        assert image.compression.name == "deflate" and np.isnan(image.nodata)
        assert image.transform.e < 0 < image.transform.a
        assert ("resampled" in image.tags().get("note", "")) == resampled
        for index, lat, lon in grid.probes:
            assert value_at(image, lat, lon) == index


def write_cf(path, crs, x, y, values):
    with h5py.File(path, "w") as file:
        mapping = {key: value for key, value in crs.to_cf().items() if key != "crs_wkt"}
        file.create_dataset("crs", data=0).attrs.update(mapping)
        field = file.create_dataset("field", data=values)
        field.attrs.update(grid_mapping="crs", units="m3 m-3", _FillValue=values.dtype.type(-9999))
        for axis, (name, coordinates) in enumerate([("y", y), ("x", x)]):
            scale = file.create_dataset(name, data=coordinates)
            scale.attrs.update(standard_name=f"projection_{name}_coordinate", units="m")
            scale.make_scale(name)
            field.dims[axis].attach_scale(scale)


def test_the_whole_ease_grid_is_epsg_6933(export, tmp_path):
    size = 36032.220840584
    x, y = (np.arange(964) - 481.5) * size, (202.5 - np.arange(406)) * size
    values = np.arange(406 * 964, dtype="f4").reshape(406, 964)
    values[0, 1] = -9999
    write_cf(tmp_path / "ease.h5", pyproj.CRS(6933), x, y, values)
    path, said = export("out.tif", tmp_path / "ease.h5", "--field", "/field")
    with rasterio.open(path) as image:
        assert said == "" and image.crs.to_epsg() == 6933 and image.units == ("m3 m-3",)
        corner = (-17367530.4451615, -7314540.8306386, 17367530.4451615, 7314540.8306386)
        assert tuple(image.bounds) == pytest.approx(corner, abs=0.01)
        assert value_at(image, 38.5, -97.2) == 76 * 964 + 221
        np.testing.assert_array_equal(image.read(1), np.where(values < 0, np.nan, values))


@pytest.mark.parametrize(
    ("definition", "lat", "lon"),
    [
        ("EPSG:32614", 38, -98),
        ("EPSG:6931", 70, 100),
        ("EPSG:3413", 75, -40),
        ("EPSG:3035", 60, 20),
        ("EPSG:5070", 40, -110),
        ("+proj=geos +h=35786023 +lon_0=-75 +sweep=x +ellps=GRS80", 35, -110),
        ("+proj=sinu +R=6371007.181", 45, -100),
        ("+proj=cea +lat_ts=45 +lon_0=10 +ellps=GRS80", 45, -100),
        ("+proj=stere +lat_0=-90 +k=0.994 +lon_0=30 +ellps=WGS84", -75, 100),
        ("+proj=stere +lat_0=52 +lon_0=5 +k=0.9 +ellps=GRS80", 45, 20),
    ],
)
def test_cf_projections_in_double_precision(export, tmp_path, definition, lat, lon):
    crs = pyproj.CRS(definition)
    x, y = pyproj.Proj(crs)(lon, lat)
    values = np.arange(20.0).reshape(4, 5) + 1e-12
    write_cf(
        tmp_path / "in.h5", crs, x + 100 * np.arange(-1, 4), y + 100 * np.arange(-3, 1), values
    )
    path, said = export("out.tif", tmp_path / "in.h5", "--field", "/field")
    with rasterio.open(path) as image:
        assert said == "" and value_at(image, lat, lon) == values[3, 1]


def test_a_global_field_starts_at_the_date_line(export, world):
    path, _ = export("out.TIFF", world)
    with rasterio.open(path) as image:
        assert image.crs.to_epsg() == 4326 and tuple(image.bounds) == (
            -180.25,
            -90.25,
            179.75,
            90.25,
        )
        lats, lons = np.mgrid[90:-90.1:-0.5, -180:180:0.5]
        expected = np.where((lats == 40) & (lons == -100), np.nan, 1000 * lats + lons % 360)
        np.testing.assert_array_equal(image.read(1), expected)
        assert "Temperature" in image.descriptions[0] and image.units == ("K",)


def test_a_box_across_the_date_line(export, world):
    path, _ = export("out.tif", world, "--box", "-1,179,0,-179")
    with rasterio.open(path) as image:
        assert tuple(image.bounds) == (178.75, -1.25, 181.25, 0.25)
        assert list(image.read(1)[0]) == [179, 179.5, 180, 180.5, 181]


def test_markup_in_a_name_stays_text(export, world, tmp_path):
    odd = tmp_path / "<Item>&amp;é.grib2"
    odd.write_bytes(world.read_bytes())
    with rasterio.open(export("out.tif", odd)[0]) as image:
        assert image.tags()["source_file"].endswith(odd.name)
