import type { Decoded, Session } from "../generated/gridscope.js";
import type { Fact, FieldInfo, Finding, HeaderNode, Sample, Statistics, Summary } from "./model.js";

/** A field's `id`, or its description from `fields()`. */
export type FieldKey = string | Pick<FieldInfo, "id">;

/** A position, counted from 0, for each of a field's `dimensions`. Those left out are 0. */
export type Slice = readonly number[];

/** A place in degrees north and east. Longitudes may run to 180 or to 360. */
export interface Place {
  lat: number;
  lon: number;
}

/** One open file. A method throws an `Error` that says why when a field cannot be read. */
export interface Dataset {
  /** What the file is. */
  readonly summary: Summary;
  /** The descriptions of all fields, in file order. */
  fields(): FieldInfo[];
  /** A field's grid, packing and origin in words. */
  facts(field: FieldKey): Fact[];
  /** A field's values in stored order, in the file's own unit. Missing values are NaN. */
  values(field: FieldKey, slice?: Slice): Float32Array;
  /** Where each of `values` lies: latitude, longitude, latitude, …; NaN for no place. */
  places(field: FieldKey): Float64Array;
  /** The field's projection as PROJ text, or `null` if it has none. */
  projection(field: FieldKey): string | null;
  /** The grid point nearest to a place, or `null` outside the grid. */
  sample(field: FieldKey, place: Place, slice?: Slice): Sample | null;
  /** The count, range and mean over all of a field's dimensions. */
  statistics(field: FieldKey): Statistics;
  /** A field's headers as a tree; without a field, those of the file, such as HDF5 attributes. */
  structure(field?: FieldKey): HeaderNode[];
  /** What listing the file found, errors first. */
  findings(): Finding[];
  /** Checks the file and decodes every field. */
  check(): Finding[];
  /** Frees the file's memory and handles. Closing twice does no harm. */
  close(): void;
}

/** @internal The number that the one file of a session goes by. */
export const FILE = 0;

/** @internal */
export function dataset(opened: Session, release: () => void): Dataset {
  let open: Session | undefined = opened;
  // Kept so that many samples of one field cost one decoding.
  let latest: { key: string; decoded: Decoded } | undefined;

  function session(): Session {
    if (!open) throw new Error("The file has been closed.");
    return open;
  }

  function index(field: FieldKey): number {
    const id = typeof field === "string" ? field : field?.id;
    if (typeof id !== "string") throw new TypeError('Name a field by its id, such as "1".');
    const found = session().find(FILE, id);
    if (found === undefined) throw new Error(`There is no field with the id "${id}".`);
    return found;
  }

  function decode(field: FieldKey, slice: Slice = []): Decoded {
    if (!slice.every((position) => position === position >>> 0)) {
      throw new RangeError("The positions of a slice are whole numbers from 0.");
    }
    const at = index(field);
    const key = `${at} ${slice}`;
    if (latest?.key !== key) {
      forget();
      latest = { key, decoded: session().decode(FILE, at, Uint32Array.from(slice)) };
    }
    return latest.decoded;
  }

  function forget() {
    latest?.decoded.free();
    latest = undefined;
  }

  const summary = opened.summary(FILE);
  return {
    summary,
    fields: () => Array.from({ length: summary.fields }, (_, at) => session().field(FILE, at)),
    facts: (field) => session().fieldFacts(FILE, index(field)),
    values: (field, slice) => decode(field, slice).values(),
    places: (field) => decode(field).places(),
    projection: (field) => decode(field).projection() ?? null,
    sample: (field, { lat, lon }, slice) => session().sampleDecoded(decode(field, slice), lat, lon),
    statistics: (field) => session().statistics(FILE, index(field)),
    structure: (field) => session().structure(FILE, field === undefined ? field : index(field)),
    findings: () => session().findings(FILE),
    check() {
      const check = session().startCheck(FILE, true);
      try {
        while (session().continueCheck(check));
        return check.findings();
      } finally {
        check.free();
      }
    },
    close() {
      if (!open) return;
      forget();
      open.free();
      open = undefined;
      release();
    },
  };
}
