/**
 * A compressed file is held unpacked in the module's memory, which hundreds of them would fill.
 * Past a budget the unpacked bytes move to a `Blob`, which the browser may keep on disk.
 */

import { blobSource } from "#blob-source";
import type { Session } from "#wasm";

const BUDGET = 128 * 2 ** 20;
const PIECE = 8 * 2 ** 20;

/** Findings on the compression itself, which would be lost with it. */
const WRAPPING_FINDING = /^(compressed|unpack)-/;

/** The unpacked size of each compressed file that is held in memory. */
const held = new Map<number, number>();

/** Takes note of a compressed file that has just been listed, and moves it if it does not fit. */
export function spillIfOverBudget(session: Session, file: number) {
  const open = new Set(session.files());
  let others = 0;
  for (const [other, size] of held) {
    if (open.has(other)) others += size;
    else held.delete(other);
  }
  const { file: name, size } = session.summary(file);
  const fits = others === 0 || others + size <= BUDGET;
  if (fits || session.findings(file).some(({ code }) => WRAPPING_FINDING.test(code))) {
    held.set(file, size);
    return;
  }
  const pieces = [];
  for (let offset = 0; offset < size; offset += PIECE) {
    pieces.push(new Blob([session.bytes(file, offset, PIECE) as Uint8Array<ArrayBuffer>]));
  }
  session.open(file, [blobSource(new Blob(pieces), name)]);
  while (!session.scan(file).finished);
}
