//! Names and units for GRIB codes: WMO and local tables, and the rules that choose among them.
