/** The field on show, the fields ticked for export, and the view. */

import { batch, signal } from "@preact/signals";
import type { FieldInfo } from "gridscope";
import { call } from "../worker/client";
import { currentFileId } from "./files";
import { report } from "./messages";

/** One map of values: a file's id, a field's index, and a position for each further dimension. */
export interface FieldRef {
  file: number;
  field: number;
  slice: readonly number[];
}

export interface Selection extends FieldRef {
  info: FieldInfo;
}

/** The field on show, always one of the current file's. */
export const selection = signal<Selection | undefined>(undefined);

/** The indices of the current file's fields that are ticked for export. */
export const chosenFields = signal<ReadonlySet<number>>(new Set());

/** The id of the view that the user wants; the first that fits is shown if this one does not. */
export const viewId = signal("map");

let latestRequest = 0;

/** Shows a field whose description is at hand, or with `undefined` only its file. */
export function show(file: number | undefined, next: Selection | undefined) {
  latestRequest++;
  batch(() => {
    if (file !== currentFileId.peek()) chosenFields.value = new Set();
    currentFileId.value = file;
    selection.value = next;
  });
}

/** Shows a field of any open file, given by its index or its id. */
export async function selectField(
  file: number,
  field: number | string,
  slice: readonly number[] = [],
) {
  await showWhenFound(file, slice, call("field", { file, field }));
}

/** Makes a file the current one, and shows its nearest match to the field on show. */
export async function selectFile(file: number) {
  const like = selection.peek();
  await showWhenFound(file, [], call("counterpart", { file, like }));
}

async function showWhenFound(
  file: number,
  slice: readonly number[],
  finding: Promise<{ field: number; info: FieldInfo } | null>,
) {
  const request = ++latestRequest;
  try {
    const found = await finding;
    if (request === latestRequest) show(file, found ? { file, slice, ...found } : undefined);
  } catch (error) {
    report(error);
  }
}
