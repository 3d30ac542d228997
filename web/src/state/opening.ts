/** Adds, lists, renames and closes files. */

import { batch, signal } from "@preact/signals";
import { Cancelled, call, cancelOrRestart } from "../worker/client";
import type { Listed } from "../worker/files";
import {
  currentFileId,
  fileById,
  files,
  type OpenFile,
  revision,
  updateFile,
  userTable,
} from "./files";
import { errorText, notify, report } from "./messages";
import { selectFile, selection, show } from "./selection";

const byName = new Intl.Collator("en", { numeric: true }).compare;

/** How far the file being listed has come, from 0 to 1. */
export const listingFraction = signal(0);

let lastId = 0;
let isListing = false;
let step = new AbortController();
/** The files of the latest drop, the first readable one of which is shown without a click. */
let awaited = new Set<number>();

/** Opens what the user dropped or chose: data files, xRIT segments and parameter tables. */
export async function addFiles(dropped: readonly File[]) {
  const fresh = dropped.filter((file) => !holderOf(file));
  const [first] = dropped;
  if (first && fresh.length === 0) return selectFile((holderOf(first) as OpenFile).id);
  fresh.sort((a, b) => byName(a.name, b.name));
  try {
    const label = "Looking at the files";
    enqueue(fresh, await call("segmentProducts", { files: fresh }, { label }));
  } catch (error) {
    report(error);
  }
}

function holderOf(file: File): OpenFile | undefined {
  const isSame = (other: File) =>
    other.name === file.name &&
    other.size === file.size &&
    other.lastModified === file.lastModified &&
    other.webkitRelativePath === file.webkitRelativePath;
  return files.peek().find(({ status, parts }) => status !== "failed" && parts.some(isSame));
}

function enqueue(fresh: readonly File[], products: readonly (string | undefined)[]) {
  const added = new Map<string | File, OpenFile>();
  for (const [index, file] of fresh.entries()) {
    const product = products[index];
    const key = product ?? file;
    let parts = added.get(key)?.parts ?? [];
    // Segments may come in several drops.
    const earlier = files.peek().find(({ name }) => name === product);
    if (earlier) {
      parts = earlier.parts;
      closeFiles([earlier.id]);
    }
    const name = product ?? file.name;
    added.set(key, {
      id: ++lastId,
      name,
      parts: [...parts, file],
      status: "waiting",
      findings: [],
    });
  }
  const [first] = added.values();
  if (!first) return;
  awaited = new Set([...added.values()].map(({ id }) => id));
  batch(() => {
    files.value = [...files.peek(), ...added.values()];
    if (!selection.peek()) show(first.id, undefined);
  });
  void listWaitingFiles();
}

/** Lists the waiting files one by one, the current one first. */
export async function listWaitingFiles() {
  if (isListing) return;
  isListing = true;
  for (let file = nextWaiting(); file; file = nextWaiting()) {
    try {
      await list(file);
    } catch (error) {
      if (error instanceof Cancelled) continue;
      updateFile(file.id, { status: "failed", error: errorText(error), summary: undefined });
      if (file.id === currentFileId.peek()) show(file.id, undefined);
    }
  }
  isListing = false;
  // Nothing in the drop had a field, so show what its first file is, or why it cannot be read.
  const [first] = [...awaited].filter(fileById);
  awaited.clear();
  if (first !== undefined) show(first, undefined);
}

function nextWaiting(): OpenFile | undefined {
  const waiting = files.peek().filter(({ status }) => status === "waiting");
  return waiting.find(({ id }) => id === currentFileId.peek()) ?? waiting[0];
}

async function list({ id, name, parts, smopsVersion }: OpenFile) {
  step = new AbortController();
  const { signal } = step;
  updateFile(id, { status: "listing" });
  for (;;) {
    const listed = await call("list", { file: id, parts, smopsVersion }, { signal });
    if (listed === "table") break;
    if (accept(id, listed)) return;
  }
  userTable.value = parts[0];
  notify(`Fields are now named by ${name}.`);
  closeFiles([id]);
}

/** Takes in one step of a listing, and says whether it was the last. */
function accept(id: number, { summary, progress, findings, first }: Listed): boolean {
  batch(() => {
    listingFraction.value = progress.finished ? 0 : progress.done / Math.max(progress.total, 1);
    updateFile(id, { summary, ...(findings && { status: "ready", findings, checked: undefined }) });
    // Files lend each other coordinates and constants, but one refresh at the end is enough.
    if (progress.finished && id === currentFileId.peek()) refresh();
    else if (progress.finished && !nextWaiting()) refresh();
    if (first && awaited.has(id)) {
      awaited.clear();
      show(id, { file: id, slice: [], ...first });
    }
  });
  return progress.finished;
}

/** Has every view ask the worker again, after names or companion files have changed. */
async function refresh() {
  revision.value++;
  const shown = selection.peek();
  if (!shown) return;
  const { file, slice, info } = shown;
  const found = await call("field", { file, field: info.id }).catch(() => undefined);
  if (found === undefined || selection.peek() !== shown) return;
  if (!found) await selectFile(file);
  else if (JSON.stringify(found.info) !== JSON.stringify(info))
    show(file, { file, slice, ...found });
}

/** Stops listing. The fields found so far stay, and files not yet begun are closed. */
export function stopListing() {
  const unfinished = files.peek().filter(({ status }) => ["waiting", "listing"].includes(status));
  const kept = unfinished.find(({ status, summary }) => status === "listing" && summary?.fields);
  cancelOrRestart(step);
  if (kept) updateFile(kept.id, { status: "stopped" });
  closeFiles(unfinished.filter((file) => file !== kept).map(({ id }) => id));
}

/** Lists the rest of a file whose listing was stopped. */
export function resumeListing(id: number) {
  updateFile(id, { status: "waiting" });
  void listWaitingFiles();
}

export function closeFiles(ids: readonly number[]) {
  const before = files.peek();
  const kept = before.filter(({ id }) => !ids.includes(id));
  if (before.some(({ id, status }) => status === "listing" && ids.includes(id))) step.abort();
  const place = before.findIndex(({ id }) => id === currentFileId.peek());
  const successor = kept[Math.min(place, kept.length - 1)];
  call("close", { files: ids }).then(describeAgain, report);
  batch(() => {
    files.value = kept;
    if (!ids.includes(before[place]?.id ?? 0)) return;
    show(successor?.id, undefined);
    if (successor) void selectFile(successor.id);
  });
}

/** Gives a new worker the user's table. */
export function restoreUserTable() {
  const table = userTable.peek();
  if (table) call("list", { file: ++lastId, parts: [table] }).catch(report);
}

/** Goes back to the built-in tables. */
export function removeUserTable() {
  userTable.value = undefined;
  call("removeUserTable", {}).then(describeAgain, report);
}

/** Names a SMOPS file's layers by this version, or with `undefined` by the evidence. */
export async function setSmopsVersion(file: number, smopsVersion: string | undefined) {
  updateFile(file, { smopsVersion });
  await call("setSmopsVersion", { file, version: smopsVersion }).then(describeAgain, report);
}

async function describeAgain() {
  const described = await call("describe", {}).catch(() => undefined);
  if (!described) return;
  batch(() => {
    files.value = files
      .peek()
      .map((file) => ({ ...file, ...described.get(file.id), checked: undefined }));
    void refresh();
  });
}
