/** Worker methods that make files to save. Each can be cancelled between pieces. */

import type { Bounds } from "../map/model";
import type { FieldRef } from "../state/selection";
import type { Task } from "../worker/task";

/** Pieces are handed to the browser in blobs of about this size, which it may keep on disk. */
const BLOB_BYTES = 8 << 20;
const FIELDS_A_PIECE = 500;

export type FieldFormat = "geotiff" | "csv" | "npy";

export interface FieldOrder extends FieldRef {
  format: FieldFormat;
  bounds: Bounds | undefined;
  skip_missing: boolean;
}

type Piece = [content: Uint8Array | string, fractionDone: number];

async function gather(task: Task, pieces: Iterable<Piece>): Promise<Blob> {
  const blobs: Blob[] = [];
  let waiting: BlobPart[] = [];
  let size = 0;
  for (const [content, fraction] of pieces) {
    waiting.push(content as BlobPart);
    size += content.length;
    if (size >= BLOB_BYTES) {
      blobs.push(new Blob(waiting));
      [waiting, size] = [[], 0];
    }
    task.progress(fraction, 1);
    await task.pause();
  }
  return new Blob([...blobs, ...waiting]);
}

export const exportMethods = {
  async exportField(task: Task, order: FieldOrder) {
    const writing = task.session.exportField(order);
    function* pieces(): Iterable<Piece> {
      for (let piece = writing.piece(); piece; piece = writing.piece())
        yield [piece, writing.fraction()];
    }
    try {
      return { content: await gather(task, pieces()), notes: writing.notes() };
    } finally {
      writing.free();
    }
  },

  exportGrib(task: Task, { file, fields }: { file: number; fields: readonly number[] }) {
    function* pieces(): Iterable<Piece> {
      for (const [done, field] of fields.entries())
        yield [task.session.gribMessage(file, field), done / fields.length];
    }
    return gather(task, pieces());
  },

  exportList(task: Task, { file, format }: { file: number; format: "csv" | "json" }) {
    const { session } = task;
    const summary = session.summary(file);
    function* pieces(): Iterable<Piece> {
      const isJson = format === "json";
      if (isJson) yield [`{"summary":${JSON.stringify(summary)},\n"fields":[`, 0];
      for (let start = 0; start === 0 || start < summary.fields; start += FIELDS_A_PIECE) {
        const range = [file, start, start + FIELDS_A_PIECE] as const;
        const content = isJson ? session.fieldRecords(...range) : session.fieldRows(...range);
        yield [content, start / Math.max(summary.fields, 1)];
      }
      if (isJson) yield [`\n],\n"findings":${JSON.stringify(session.findings(file))}}\n`, 1];
    }
    return gather(task, pieces());
  },

  fileStem: ({ session }: Task, step: FieldRef) => session.fileStem(step),
};
