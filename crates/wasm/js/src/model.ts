/**
 * The plain data that describes a file. Keys are those of `gridscope ls --json`.
 * New keys, and new members of the string unions, may be added in later versions.
 */

/** The kind of file. It is `unknown` only while a compressed file is being unpacked. */
export type Format = "unknown" | "grib" | "smap" | "smap_qa" | "hdf5";

/** What a file is. */
export interface Summary {
  /** The name of the input. */
  file: string;
  format: Format;
  /** The product in a few words, such as `NOAA SMOPS 4.0`. */
  product: string;
  /** The length in bytes, once unpacked. */
  size: number;
  /** The number of fields, derived ones included. */
  fields: number;
  /** The index of the field to show first. */
  default_field: number | null;
  facts: Fact[];
  /** How the layers were named, in a SMOPS file. */
  smops: SmopsChoice | null;
}

/** The SMOPS version that names a file's layers. */
export interface SmopsChoice {
  version: string;
  /** What decided it, in words. */
  evidence: string;
  /** The other versions that the file would fit. */
  alternatives: string[];
}

/** A named piece of text. */
export interface Fact {
  name: string;
  value: string;
}

/** What is known of a field without reading its values. */
export interface FieldInfo {
  /** `"7"`, or `"7.2"` in a GRIB message of several fields; in HDF5 the dataset's path. */
  id: string;
  /** The name of the input that holds the field. */
  file: string;
  /** The first byte of the GRIB message, counted in the unpacked stream. */
  offset: number | null;
  /** `"2/3/210"` (discipline, category, number), or `"130/228"` (table, number) in GRIB1. */
  code: string | null;
  /** NCEP's abbreviation, or the local table's own. */
  short_name: string | null;
  name: string | null;
  /** The unit of the values, which are never converted. */
  unit: string | null;
  /** The table that gave the name. */
  table: string | null;
  /** One line that tells this field from the others in its file. */
  label: string;
  /** As `2024-03-01T18:00:00Z`. */
  reference_time: string | null;
  /** When the values hold. An interval is valid at its end. */
  valid_time: string | null;
  /** The number of grid points, over all dimensions. */
  points: number;
  /** Why the values cannot be read. */
  error: string | null;
  description: string | null;
  /** The heading to list the field under: a SMOPS sensor or an HDF5 group. */
  group: string | null;
  level: Level | null;
  /** The forecast step or time window in words. */
  step: string | null;
  /** The processing over the time window, such as `accumulation`. */
  statistic: string | null;
  /** What else tells the field apart: member, percentile, threshold, constituent or band. */
  variant: string | null;
  /** What else the label needs to tell the field from a near twin, such as its centre or area. */
  distinction: string | null;
  /** The dimensions beyond the two of the map, slowest first; absent if there are none. */
  dimensions?: Dimension[];
  /** The field is computed from others and not stored in the file. */
  derived: boolean;
  /** The values are differences or spreads, so a unit's offset (K to °C) must not apply. */
  is_difference: boolean;
}

/** A surface, or a layer between two. */
export interface Level {
  /** The level in words, such as `2 m above ground`. */
  text: string;
  /** The kind of surface, the same for all levels of a profile. */
  kind: string;
  /** The position along that kind, the middle for a layer. */
  value: number | null;
  unit: string | null;
  /** Larger values lie lower, as with pressure and depth. */
  downward: boolean;
}

/** What a series or a dimension runs through. */
export type Axis = "time" | "level";

/** A dimension of an array beyond the two of the map. */
export interface Dimension {
  name: string;
  len: number;
  axis: Axis | null;
  /** Each position in words, or empty when it has none. */
  labels: string[];
}

/**
 * `error`: data are lost or cannot be trusted. `warning`: the file breaks its specification,
 * or something had to be assumed. `note`: worth knowing.
 */
export type Severity = "error" | "warning" | "note";

/** One observation about a file. */
export interface Finding {
  severity: Severity;
  /** A stable name for this kind of finding. */
  code: string;
  message: string;
  file: string;
  /** The id of the field concerned; the first of them in a group of repeats. */
  field: string | null;
  /** The first byte concerned, counted in the unpacked stream. */
  offset: number | null;
  length: number | null;
  /** How many like findings this one stands for, itself included. */
  count: number;
}

/** The count, range and unweighted mean of a field. The last three are `null` if all is missing. */
export interface Statistics {
  points: number;
  missing: number;
  min: number | null;
  max: number | null;
  mean: number | null;
}

/** The grid point nearest to a place, and what the field holds there. */
export interface Sample {
  lat: number;
  /** From -180 to 180. */
  lon: number;
  /** `null` where the value is missing. */
  value: number | null;
  /** A coded value, flags or a time in words. */
  meaning: string | null;
  /** The point's index in stored order. */
  point: number;
  /** What other fields say of this point, such as its observation time; absent if nothing. */
  facts?: Fact[];
}

/** A section, header value, HDF5 object or attribute. */
export interface HeaderNode {
  name: string;
  /** Its first byte in the unpacked stream, where that is known. */
  offset: number | null;
  length: number | null;
  /** The value as stored. */
  raw: string | null;
  meaning: string | null;
  children: HeaderNode[];
}

/** Bytes that can be read by range, from a store of your own. */
export interface Source {
  /** The file's name, which helps to recognise SMOPS and SMAP products. */
  readonly name: string;
  /** The number of bytes. */
  readonly size: number;
  /** Fills the whole of `buffer` with the bytes at `offset`, or throws. Do not keep `buffer`. */
  read(offset: number, buffer: Uint8Array): void;
}
