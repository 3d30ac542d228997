/** Turns whatever the caller has into a `Source`. */

import { blobSource, canReadBySlices } from "./blob-source.js";
import type { Source } from "./model.js";

/**
 * A `File` or `Blob`, bytes, a source of your own, or in Node a path. A path, and in a worker a
 * `File`, is read by range; elsewhere a `File` is read into memory.
 */
export type Input = Blob | Uint8Array | ArrayBuffer | Source | string;

/** @internal */
export interface OpenSource {
  source: Source;
  release?: () => void;
}

/** @internal Node's file system, found without an import that a bundler would try to follow. */
export const nodeFs = globalThis.process?.getBuiltinModule?.("node:fs");

/** @internal */
export async function openSource(input: Input, name: string | undefined): Promise<OpenSource> {
  if (typeof input === "string") return pathSource(input, name ?? input);
  if (input instanceof Blob) {
    const known = name ?? (input as Partial<File>).name ?? "";
    if (canReadBySlices()) return { source: blobSource(input, known) };
    return bytesSource(new Uint8Array(await input.arrayBuffer()), known);
  }
  if (input instanceof ArrayBuffer) return bytesSource(new Uint8Array(input), name ?? "");
  if (input instanceof Uint8Array) return bytesSource(input, name ?? "");
  if (typeof input?.read !== "function" || !Number.isSafeInteger(input.size)) {
    throw new TypeError("Pass a File, a Blob, bytes, a path, or an object with size and read.");
  }
  const read = input.read.bind(input);
  return { source: { name: name ?? input.name ?? "", size: input.size, read } };
}

function bytesSource(bytes: Uint8Array, name: string): OpenSource {
  const read: Source["read"] = (offset, buffer) => {
    buffer.set(bytes.subarray(offset, offset + buffer.length));
  };
  return { source: { name, size: bytes.length, read } };
}

function pathSource(path: string, name: string): OpenSource {
  const fs = nodeFs;
  if (!fs) throw new TypeError("Only Node can open a path. Pass a File, a Blob or bytes.");
  const descriptor = fs.openSync(path, "r");
  const read: Source["read"] = (offset, buffer) => {
    for (let done = 0; done < buffer.length; ) {
      const count = fs.readSync(descriptor, buffer, done, buffer.length - done, offset + done);
      if (count === 0) throw new Error("The file has become shorter since it was opened.");
      done += count;
    }
  };
  const { size } = fs.fstatSync(descriptor);
  return { source: { name, size, read }, release: () => fs.closeSync(descriptor) };
}
