/** Prints each cell's value when the cells are large enough. */

import type { Layer } from "#wasm";
import type { Frame, Ink } from "../model";
import { convert, formatShort, isCode } from "../words";
import { brightness, type Context } from "./canvas";

const ROOM = { width: 44, height: 20 };
/** A cell this wide has room for every digit that single precision holds. */
const WIDE_CELL = 76;

export function paintCellValues(
  context: Context,
  layer: Layer,
  pixels: ImageData,
  { viewport, key, unit }: Omit<Frame, "image">,
  ink: Ink,
) {
  const labels = layer.cellLabels(viewport, ROOM.width, ROOM.height);
  const ratio = pixels.width / viewport.width;
  const digits = viewport.cell_width >= WIDE_CELL ? 6 : 4;
  context.font = `11px ${ink.font}`;
  context.textAlign = "center";
  context.textBaseline = "middle";
  for (let at = 0; at < labels.length; at += 3) {
    const [x = 0, y = 0, value = 0] = labels.subarray(at, at + 3);
    const text = formatShort(isCode(key, value) ? value : convert(value, unit), digits);
    context.fillStyle = isLight(pixels, x * ratio, y * ratio) ? "#000" : "#fff";
    context.fillText(text, x, y, Math.max(viewport.cell_width, ROOM.width) - 4);
  }
}

function isLight({ data, width, height }: ImageData, x: number, y: number): boolean {
  const within = (at: number, count: number) => Math.min(Math.max(Math.floor(at), 0), count - 1);
  const start = 4 * (within(y, height) * width + within(x, width));
  return brightness(data, start) > 128;
}
