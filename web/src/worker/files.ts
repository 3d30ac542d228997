/** Worker methods that open, list, check and close files. */

import type { FieldInfo, Finding, Summary } from "gridscope";
import { blobSource } from "#blob-source";
import { type Session, segmentProduct } from "#wasm";
import type { Depth } from "../state/files";
import { spillIfOverBudget } from "./spill";
import type { Task } from "./task";

export interface Found {
  field: number;
  info: FieldInfo;
}

/** The state of a listing after one more step. */
export interface Listed {
  summary: Summary;
  progress: { done: number; total: number; finished: boolean };
  /** The field to show first. */
  first: Found | null;
  /** Present once the listing has finished. */
  findings: Finding[] | undefined;
}

function source(file: File) {
  return blobSource(file, file.name);
}

export function found(session: Session, file: number, field: number | null | undefined) {
  if (field === null || field === undefined) return null;
  return { field, info: session.field(file, field) } satisfies Found;
}

interface ListingRequest {
  file: number;
  parts: readonly File[];
  smopsVersion?: string | undefined;
}

function list({ session }: Task, { file, parts, smopsVersion }: ListingRequest): Listed | "table" {
  if (!session.files().includes(file) && !session.open(file, parts.map(source))) return "table";
  const progress = session.scan(file);
  if (progress.finished) {
    const storedSize = parts.reduce((sum, { size }) => sum + size, 0);
    if (session.summary(file).size > storedSize) spillIfOverBudget(session, file);
    if (smopsVersion) session.setSmopsVersion(file, smopsVersion);
  }
  const summary = session.summary(file);
  const first = found(session, file, summary.default_field);
  const findings = progress.finished ? session.findings(file) : undefined;
  return { summary, progress, first, findings };
}

export const fileMethods = {
  /** For each file, the product that it is an xRIT segment of. */
  async segmentProducts(task: Task, { files }: { files: readonly File[] }) {
    const products = [];
    for (const file of files) {
      products.push(segmentProduct(source(file)));
      task.progress(products.length, files.length);
      await task.pause();
    }
    return products;
  },

  /** Takes one step of listing a file, first opening it. A parameter table is put in force. */
  list,

  close({ session }: Task, { files }: { files: readonly number[] }) {
    for (const file of files) session.close(file);
  },

  /** Each open file's summary and listed findings, which other files and tables can change. */
  describe({ session }: Task, _: object) {
    const describe = (file: number) =>
      [file, { summary: session.summary(file), findings: session.findings(file) }] as const;
    return new Map(Array.from(session.files(), describe));
  },

  removeUserTable: ({ session }: Task, _: object) => session.removeUserTable(),

  setSmopsVersion: ({ session }: Task, request: { file: number; version: string | undefined }) =>
    session.setSmopsVersion(request.file, request.version),

  /** A field by its index or id. */
  field: ({ session }: Task, { file, field }: { file: number; field: number | string }) =>
    found(session, file, typeof field === "string" ? session.find(file, field) : field),

  /** The field of `file` that is like one of another file, or else its default. */
  counterpart(
    { session }: Task,
    { file, like }: { file: number; like: { file: number; field: number } | undefined },
  ) {
    if (!session.files().includes(file)) return null;
    const alike = like && session.counterpart(file, like.file, like.field);
    return found(session, file, alike ?? session.summary(file).default_field);
  },

  fieldFacts: ({ session }: Task, { file, field }: { file: number; field: number }) =>
    session.fieldFacts(file, field),

  /** A field's headers, or without `field` those that belong to no one field. */
  structure: ({ session }: Task, { file, field }: { file: number; field?: number | undefined }) =>
    session.structure(file, field),

  async check(task: Task, { file, depth }: { file: number; depth: Depth }) {
    const { session } = task;
    const { fields } = session.summary(file);
    const check = session.startCheck(file, depth === "values");
    while (session.continueCheck(check)) {
      task.progress(check.done(), fields);
      await task.pause().catch((cancelled) => {
        check.free();
        throw cancelled;
      });
    }
    const findings = check.findings();
    check.free();
    return findings;
  },
};
