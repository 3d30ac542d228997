/** Prints each cell's value when the cells are large enough. */

import type { Layer } from "#wasm";
import type { Frame, Ink, Viewport } from "../model";
import { convert, formatShort, isCode } from "../words";
import { brightness, type Context } from "./canvas";

const ROOM = { width: 44, height: 20 };
/** A cell this wide has room for every digit that single precision holds. */
const WIDE_CELL = 76;
/** Above this brightness, black has more contrast than white. */
const LIGHT = 112;

interface CellValue {
  text: string;
  color: string;
  x: number;
  y: number;
}

/** The labels for `pixels`, which must have no lines on them yet. */
export function cellValues(
  layer: Layer,
  pixels: ImageData,
  { viewport, key, unit }: Omit<Frame, "image">,
): CellValue[] {
  const labels = layer.cellLabels(viewport, ROOM.width, ROOM.height);
  const ratio = pixels.width / viewport.width;
  const digits = viewport.cell_width >= WIDE_CELL ? 6 : 4;
  return Array.from({ length: labels.length / 3 }, (_, nth) => {
    const [x = 0, y = 0, value = 0] = labels.subarray(3 * nth);
    const text = formatShort(isCode(key, value) ? value : convert(value, unit), digits);
    return { text, color: isLight(pixels, x * ratio, y * ratio) ? "#000" : "#fff", x, y };
  });
}

export function paintCellValues(
  context: Context,
  values: readonly CellValue[],
  viewport: Viewport,
  ink: Ink,
) {
  context.font = `11px ${ink.font}`;
  context.textAlign = "center";
  context.textBaseline = "middle";
  for (const { text, color, x, y } of values) {
    context.fillStyle = color;
    context.fillText(text, x, y, Math.max(viewport.cell_width, ROOM.width) - 4);
  }
}

function isLight({ data, width, height }: ImageData, x: number, y: number): boolean {
  const within = (at: number, count: number) => Math.min(Math.max(Math.floor(at), 0), count - 1);
  return brightness(data, 4 * (within(y, height) * width + within(x, width))) > LIGHT;
}
