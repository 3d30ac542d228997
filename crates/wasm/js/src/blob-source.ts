/** Reads a `Blob` by slices, which only a worker can do without waiting. */

import type { Source } from "./model.js";

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

const BLOCK = 64 * 1024;
const BLOCKS_KEPT = 128;

/** Blocks around small reads, the least recently used first. All files share the one budget. */
const blocks = new Map<string, Uint8Array>();
let lastSource = 0;

export function canReadBySlices(): boolean {
  return typeof FileReaderSync === "function";
}

export function blobSource(blob: Blob, name: string): Source {
  const id = ++lastSource;

  function slice(start: number, length: number): Uint8Array {
    try {
      const part = blob.slice(start, start + length);
      return new Uint8Array(new FileReaderSync().readAsArrayBuffer(part));
    } catch {
      throw new Error("The file has changed or gone since it was opened. Open it again.");
    }
  }

  function block(start: number): Uint8Array {
    const key = `${id} ${start}`;
    const bytes = blocks.get(key) ?? slice(start, BLOCK);
    blocks.delete(key);
    blocks.set(key, bytes);
    if (blocks.size > BLOCKS_KEPT) blocks.delete(blocks.keys().next().value as string);
    return bytes;
  }

  return {
    name,
    size: blob.size,
    read(offset, buffer) {
      const within = offset % BLOCK;
      const end = within + buffer.length;
      if (end > BLOCK) buffer.set(slice(offset, buffer.length));
      else buffer.set(block(offset - within).subarray(within, end));
    },
  };
}
