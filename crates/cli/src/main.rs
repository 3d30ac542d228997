//! Look inside GRIB, SMAP, HDF5 and netCDF-4 files from a terminal.

fn main() {}
