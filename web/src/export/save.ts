/** Makes each kind of file and hands it to the browser. */

import type { Bounds } from "../map/model";
import { type OpenFile, revision } from "../state/files";
import { notify } from "../state/messages";
import type { FieldRef, Selection } from "../state/selection";
import { download } from "../ui/download";
import { call } from "../worker/client";
import { drawPicture } from "./picture";
import type { FieldFormat } from "./worker";

const EXTENSIONS: Record<FieldFormat, string> = { geotiff: "tif", csv: "csv", npy: "npy" };

function stepOf({ file, field, slice }: FieldRef): FieldRef {
  return { file, field, slice };
}

/** A file's name without its extensions. */
function baseName({ name }: OpenFile): string {
  return name.replace(/(\.(gri?b?[12]?|he?5|hdf5?|nc4?|bin))?(\.(gz|bz2))?$/i, "");
}

export async function saveField(
  chosen: Selection,
  format: FieldFormat,
  bounds: Bounds | undefined,
  skip_missing: boolean,
) {
  const name = `${await call("fileStem", stepOf(chosen))}.${EXTENSIONS[format]}`;
  const order = { ...stepOf(chosen), format, bounds, skip_missing };
  const { content, notes } = await call("exportField", order, { label: `Writing ${name}` });
  download(name, content);
  if (notes.length > 0) notify(`${name}: ${notes.join(" ")}`, "warning");
}

export async function savePicture(chosen: Selection, bounds: Bounds | undefined) {
  const name = `${await call("fileStem", stepOf(chosen))}.png`;
  download(name, await drawPicture({ ...stepOf(chosen), bounds }, chosen.info));
}

export async function saveGrib(file: OpenFile, fields: readonly number[]) {
  const extension = /\.gri?b?[12]?(?=$|\.)/i.exec(file.name)?.[0] ?? ".grib";
  const name = `${baseName(file)}_subset${extension}`;
  download(name, await call("exportGrib", { file: file.id, fields }, { label: `Writing ${name}` }));
}

export async function saveList(file: OpenFile, format: "csv" | "json") {
  const name = `${baseName(file)}_fields.${format}`;
  download(name, await call("exportList", { file: file.id, format }, { label: `Writing ${name}` }));
}

/** The PROJ text of a field's grid, or `null` if it has none. */
export async function projectionOf(chosen: Selection): Promise<string | null> {
  const subject = { source: stepOf(chosen), revision: revision.peek() };
  return (await call("describeMap", subject, { label: "Reading the grid" })).projection;
}
