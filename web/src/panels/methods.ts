/** The worker's methods for the panels, and the plain data that they give. */

import type { HeaderNode } from "gridscope";
import { found } from "../worker/files";
import type { Task } from "../worker/task";

/** A stretch of a GRIB file. */
export interface Extent {
  kind: "message" | "gap" | "damaged";
  offset: number;
  length: number;
  /** The index of the first field in it. */
  field: number | null;
  /** How many messages or gaps were merged into it. */
  count: number;
}

/** A row of a table. */
export interface Hit {
  code: string;
  short_name: string | null;
  name: string;
  unit: string | null;
  table: string;
  deprecated: boolean;
}

/** A field of the first file and its counterpart in the second, by index. */
export interface Pair {
  a: number | null;
  b: number | null;
}

export interface ValueDifference {
  compared: number;
  differing: number;
  missing_in_one: number;
  /** These two are `null` when infinite. */
  largest: number | null;
  rms: number | null;
}

export interface Comparison {
  headers: { name: string; a: string | null; b: string | null }[];
  values: ValueDifference | null;
  /** Why the values were not compared. */
  note: string | null;
  same: boolean;
}

/** A comparison in brief, so that those of every pair can be kept. */
export interface Outcome {
  same: boolean;
  headers: number;
  values: ValueDifference | null;
}

/** The ids of two open files. */
export interface Sides {
  a: number;
  b: number;
}

const BATCH_MS = 120;

function compareFields({ session }: Task, { a, b, pair }: Sides & { pair: Pair }) {
  if (pair.a === null || pair.b === null) return null;
  return session.compareFields(a, pair.a, b, pair.b) as Comparison;
}

function outcome(task: Task, request: Sides & { pair: Pair }): Outcome {
  try {
    const comparison = compareFields(task, request);
    if (comparison) {
      const { same, headers, values } = comparison;
      return { same, headers: headers.length, values };
    }
  } catch (error) {
    // A pair that cannot be read says why when it is chosen, but a crash must reach the page.
    if (error instanceof WebAssembly.RuntimeError) throw error;
  }
  return { same: false, headers: 0, values: null };
}

export const panelMethods = {
  bytes(task: Task, { file, offset, length }: { file: number; offset: number; length: number }) {
    return { file, offset, bytes: task.transfer(task.session.bytes(file, offset, length)) };
  },

  extents: ({ session }: Task, { file, most }: { file: number; most: number }) =>
    session.extents(file, most) as Extent[],

  /** The message or gap that holds a byte, with its headers and its first field. */
  structureAt({ session }: Task, { file, offset }: { file: number; offset: number }) {
    const at = session.structureAt(file, offset) as [Extent, HeaderNode] | null;
    return at && { extent: at[0], node: at[1], first: found(session, file, at[0].field) };
  },

  lookup({ session }: Task, { query, most }: { query: string; most: number }) {
    const [total, hits] = session.lookup(query, most) as [number, Hit[]];
    return { total, hits };
  },

  /** The two files' fields in pairs, and how the headers that belong to no field differ. */
  pairFields: ({ session }: Task, { a, b }: Sides) => ({
    a,
    b,
    pairs: session.pairFields(a, b) as Pair[],
    files: session.compareFiles(a, b) as Comparison,
  }),

  /** The description of each pair's field: that of the first file, if it has one. */
  describePairs: ({ session }: Task, { a, b, pairs }: Sides & { pairs: readonly Pair[] }) =>
    pairs.map((pair) => ({
      pair,
      info: pair.a === null ? session.field(b, pair.b ?? 0) : session.field(a, pair.a),
    })),

  compareFields,

  /** Compares as many of the pairs as fit in a moment, and at least one. */
  compareBatch(task: Task, { a, b, pairs }: Sides & { pairs: readonly Pair[] }) {
    const ends = performance.now() + BATCH_MS;
    const outcomes = [];
    for (const pair of pairs) {
      outcomes.push(outcome(task, { a, b, pair }));
      if (performance.now() > ends) break;
    }
    return outcomes;
  },
};
