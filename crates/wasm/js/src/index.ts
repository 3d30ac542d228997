/** Reads GRIB, SMAP, HDF5 and netCDF-4 files in a browser or in Node. */

import init, { Session } from "../generated/gridscope.js";
import { type Dataset, dataset, FILE } from "./dataset.js";
import { type Input, nodeFs, type OpenSource, openSource } from "./input.js";

export type { Dataset, FieldKey, Place, Slice } from "./dataset.js";
export type { Input } from "./input.js";
export type * from "./model.js";

export interface OpenOptions {
  /** The file's name, where the input has none. It helps to recognise SMOPS and SMAP products. */
  name?: string;
  /** Your own parameter table, as CSV or in wgrib2's gribtable form. */
  table?: Input;
  /** The SMOPS version to name layers by, such as `"3.0"`, whatever the file suggests. */
  smopsVersion?: string;
}

let started: Promise<unknown> | undefined;

function start(): Promise<unknown> {
  const address = new URL("../generated/gridscope_bg.wasm", import.meta.url);
  const module = nodeFs && address.protocol === "file:" ? nodeFs.readFileSync(address) : address;
  return init({ module_or_path: module }).catch((error) => {
    started = undefined;
    throw error;
  });
}

/**
 * Opens and lists a file, or the xRIT segments of one product. gzip and bzip2 are recognised by
 * content. If nothing can be read, the promise rejects with an `Error` that says what the file is.
 */
export async function open(
  input: Input | readonly Input[],
  { name, table, smopsVersion }: OpenOptions = {},
): Promise<Dataset> {
  started ??= start();
  await started;
  const session = new Session();
  const held: OpenSource[] = [];
  const release = () => {
    for (const source of held) source.release?.();
  };
  const hold = async (part: Input, partName?: string) => {
    const opened = await openSource(part, partName);
    held.push(opened);
    return opened.source;
  };
  try {
    if (table !== undefined && session.open(FILE, [await hold(table)])) {
      throw new Error("The table option is not a parameter table.");
    }
    const parts = [];
    for (const part of [input].flat()) parts.push(await hold(part, name));
    if (!session.open(FILE, parts)) throw new Error("This is a parameter table, not a data file.");
    while (!session.scan(FILE).finished);
    if (smopsVersion !== undefined) session.setSmopsVersion(FILE, smopsVersion);
    return dataset(session, release);
  } catch (error) {
    if (!(error instanceof WebAssembly.RuntimeError)) session.free();
    release();
    throw error;
  }
}
