/** Which bytes the Bytes view points at, and the headers around them. */

import { batch, signal } from "@preact/signals";
import type { HeaderNode } from "gridscope";
import { fileById, revision } from "../../state/files";
import { report } from "../../state/messages";
import { selection, show, viewId } from "../../state/selection";
import { call } from "../../worker/client";
import type { Extent } from "../methods";
import { holds, lineage, type Path, pathAt } from "../tree/rows";

export const HEX_ID = "hex";

interface Surroundings {
  file: number;
  /** The field on show, and the revision, when these were read. */
  field: number | undefined;
  revision: number;
  /** The message or gap. An HDF5 file has none, and its nodes are those of the field. */
  extent: Extent | undefined;
  nodes: readonly HeaderNode[];
}

export interface Focus extends Surroundings {
  cursor: number;
  /** The lit bytes. */
  offset: number;
  length: number;
  path: Path | undefined;
}

export const focus = signal<Focus | undefined>(undefined);

let latestMove = 0;

/** Whether the focus was set for the field, the file and the names that are on show now. */
export function isCurrent(at: Focus | undefined, file: number): at is Focus {
  return at?.file === file && at.field === selection.value?.field && at.revision === revision.value;
}

/**
 * Puts the cursor on a byte, and lights `length` bytes from there: by default the header value
 * that holds it, or with "extent" its whole message. A field of that message comes on show.
 */
export async function moveTo(file: number, byte: number, length?: number | "extent" | null) {
  const move = ++latestMove;
  const cursor = Math.max(0, Math.min(byte, (fileById(file)?.summary?.size ?? 0) - 1));
  const known = focus.peek();
  if (isCurrent(known, file) && (!known.extent || holds(known.extent, cursor))) {
    focus.value = pointed(known, cursor, length);
    return;
  }
  try {
    const shown = selection.peek();
    const at = await call("structureAt", { file, offset: cursor });
    const nodes = at ? [at.node] : await call("structure", { file, field: shown?.field });
    if (move !== latestMove || selection.peek()?.field !== shown?.field) return;
    batch(() => {
      const first = at?.first;
      if (first && first.info.offset !== shown?.info.offset) {
        show(file, { file, slice: [], ...first });
      }
      const field = selection.peek()?.field;
      const around = { file, field, revision: revision.peek(), extent: at?.extent, nodes };
      focus.value = pointed(around, cursor, length);
    });
  } catch (error) {
    report(error);
  }
}

function pointed(around: Surroundings, cursor: number, length?: number | "extent" | null): Focus {
  const { extent, nodes } = around;
  if (extent && (length === "extent" || (cursor === extent.offset && length === extent.length))) {
    const { offset } = extent;
    return { ...around, cursor: offset, offset, length: extent.length, path: "0" };
  }
  const path = pathAt(nodes, cursor);
  if (typeof length === "number") return { ...around, cursor, offset: cursor, length, path };
  const node = lineage(nodes, path).at(-1);
  return { ...around, cursor, offset: node?.offset ?? cursor, length: node?.length ?? 1, path };
}

/** Lights the bytes of a row of the tree. */
export function focusOnNode(path: Path, { offset, length }: HeaderNode) {
  const known = focus.peek();
  if (!known) return;
  latestMove++;
  const bytes = offset === null ? { length: 0 } : { cursor: offset, offset, length: length ?? 1 };
  focus.value = { ...known, path, ...bytes };
}

/** Opens the Bytes view at a range. */
export async function showBytes(file: number, offset: number, length: number | null) {
  await moveTo(file, offset, length);
  viewId.value = "bytes";
  // The button that led here is gone, so the keyboard goes on from the bytes.
  requestAnimationFrame(() => document.getElementById(HEX_ID)?.focus());
}
