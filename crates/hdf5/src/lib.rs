//! HDF5 and netCDF-4 as a tree of plain values, placed on the Earth by CF attributes.
