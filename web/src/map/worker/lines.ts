/** Coasts, borders and the graticule: dark over light colours, and light over dark ones. */

import type { Layer } from "#wasm";
import { scaled, toPane } from "../camera";
import type { Frame, Scene } from "../model";
import { brightness, type Context, newContext } from "./canvas";
import type { LineLabel } from "./labels";
import { outlines } from "./outlines";

const GRATICULE_SPACING = 95;
/** Long paths are slow to stroke, so each is cut after this many points. */
const POINTS_A_STROKE = 200;
/** A colour darker than this gets a light line. */
const DARK = 100;
const LINE = { dark: 14, light: 246 };
/** Round the field, the lines only say where it is. */
const STRENGTH_OUTSIDE = 0.26;

/** The lines of one view, which every field on its grid can use. */
export interface Lines {
  /** An image whose alpha says how much of each pixel the lines cover. */
  cover: Uint8ClampedArray;
  labels: LineLabel[];
}

export function traceLines(
  layer: Layer,
  { description, viewport }: Omit<Frame, "image">,
  { overlays, ratio }: Scene,
): Lines {
  const { width, height } = scaled(viewport, ratio);
  const context = newContext(width, height);
  context.scale(ratio, ratio);
  context.lineJoin = "bevel";
  // A line no wider than a device pixel is stroked many times faster than a wider one.
  const hairline = 1 / ratio;

  if (description.is_placed) {
    const { coasts, borders } = outlines();
    if (overlays.borders) stroke(context, layer.project(borders, viewport), 0.42, hairline);
    if (overlays.coasts) stroke(context, layer.project(coasts, viewport), 0.85, hairline);
  }
  const [paths, labels] = overlays.graticule
    ? layer.graticule(viewport, GRATICULE_SPACING)
    : [new Float32Array(), []];
  stroke(context, paths, 0.2, hairline);

  // Far outside the pane a rectangle's edges would lose precision.
  const end = toPane(viewport, { x: description.columns, y: description.rows });
  const [x, y] = [Math.max(viewport.left, -2), Math.max(viewport.top, -2)];
  const [right, bottom] = [
    Math.min(end.x, viewport.width + 2),
    Math.min(end.y, viewport.height + 2),
  ];
  context.globalAlpha = 0.35;
  context.strokeRect(x, y, right - x, bottom - y);
  return { cover: context.getImageData(0, 0, width, height).data, labels };
}

export function paintLines({ data }: ImageData, { cover }: Lines, { ink }: Scene) {
  const outside = ink.theme === "dark" ? LINE.light : LINE.dark;
  for (let start = 0; start < data.length; start += 4) {
    const covered = cover[start + 3] as number;
    if (covered === 0) continue;
    if (data[start + 3] === 0) {
      data.fill(outside, start, start + 3);
      data[start + 3] = covered * STRENGTH_OUTSIDE;
      continue;
    }
    const line = brightness(data, start) < DARK ? LINE.light : LINE.dark;
    for (let at = start; at < start + 3; at++) {
      const under = data[at] as number;
      data[at] = under + ((line - under) * covered) / 255;
    }
  }
}

/** Strokes paths given as x and y in turn, each followed by a pair of NaN. */
function stroke(context: Context, paths: Float32Array, strength: number, width: number) {
  context.globalAlpha = strength;
  context.lineWidth = width;
  let points = 0;
  for (let at = 0; at < paths.length; at += 2) {
    const x = paths[at] as number;
    const y = paths[at + 1] as number;
    const isEnd = Number.isNaN(x);
    if (points > 0 && !isEnd) context.lineTo(x, y);
    if (isEnd || points === POINTS_A_STROKE) {
      context.stroke();
      points = 0;
    }
    if (isEnd) continue;
    if (points++ === 0) {
      context.beginPath();
      context.moveTo(x, y);
    }
  }
}
