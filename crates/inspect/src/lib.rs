//! Open GRIB, SMAP, HDF5 and netCDF-4 files as one model of fields, findings and structure.
