/** Paints the coasts, the borders and the graticule. */

import type { Layer } from "#wasm";
import { toPane } from "../camera";
import type { Description, Ink, Overlays, Viewport } from "../model";
import { outlines } from "./outlines";

type Context = OffscreenCanvasRenderingContext2D;

interface LineLabel {
  text: string;
  x: number;
  y: number;
  edge: "left" | "right" | "top" | "bottom" | null;
}

const GRATICULE_SPACING = 95;
const LABEL_HEIGHT = 11;
const LABEL_GAP = 5;
/** Long paths are slow to stroke, so each is cut after this many points. */
const POINTS_A_STROKE = 200;

/** A line and the halo that keeps it visible on any colour. */
const STROKES = {
  light: { line: "rgb(12 18 26 / 88%)", halo: "rgb(255 255 255 / 42%)" },
  dark: { line: "rgb(244 247 250 / 88%)", halo: "rgb(0 0 0 / 48%)" },
};

export function paintLines(
  context: Context,
  layer: Layer,
  description: Description,
  viewport: Viewport,
  overlays: Overlays,
  ink: Ink,
) {
  const { left, top } = viewport;
  const end = toPane(viewport, { x: description.columns, y: description.rows });
  // Far outside the pane a rectangle's edges would lose precision.
  const [x, y] = [Math.max(left, -2), Math.max(top, -2)];
  const [right, bottom] = [
    Math.min(end.x, viewport.width + 2),
    Math.min(end.y, viewport.height + 2),
  ];
  const { line, halo } = STROKES[ink.theme];
  context.lineJoin = "bevel";

  if (description.is_placed) {
    const { coasts, borders } = outlines();
    if (overlays.borders) {
      const paths = layer.project(borders, viewport);
      stroke(context, paths, halo, 1);
      stroke(context, paths, line, 0.45);
    }
    if (overlays.coasts) {
      const paths = layer.project(coasts, viewport);
      stroke(context, paths, halo, 2);
      stroke(context, paths, line, 0.8);
    }
    // Round the field, the lines only say where it is.
    context.save();
    context.globalCompositeOperation = "destination-out";
    context.fillStyle = "rgb(0 0 0 / 76%)";
    context.beginPath();
    context.rect(0, 0, viewport.width, viewport.height);
    context.rect(x, y, right - x, bottom - y);
    context.fill("evenodd");
    context.restore();
  }

  context.strokeStyle = ink.border;
  context.lineWidth = 1;
  context.strokeRect(x, y, right - x, bottom - y);

  if (overlays.graticule) {
    const [paths, labels] = layer.graticule(viewport, GRATICULE_SPACING);
    stroke(context, paths, "rgb(255 255 255 / 20%)", 1);
    stroke(context, paths, "rgb(0 0 0 / 20%)", 0.6);
    paintLabels(context, labels, viewport, ink);
  }
}

/** Strokes paths given as x and y in turn, each followed by a pair of NaN. */
function stroke(context: Context, paths: Float32Array, color: string, width: number) {
  context.strokeStyle = color;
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

/** Each label goes outside its edge if there is room, else inside it, and never over another. */
function paintLabels(context: Context, labels: LineLabel[], viewport: Viewport, ink: Ink) {
  context.font = `${LABEL_HEIGHT}px ${ink.font}`;
  context.textAlign = "center";
  context.textBaseline = "middle";
  const taken: { x: number; y: number; half: number }[] = [];
  for (const label of labels) {
    const half = context.measureText(label.text).width / 2 + 3;
    const across = label.edge === "left" ? -1 : Number(label.edge === "right");
    const down = label.edge === "top" ? -1 : Number(label.edge === "bottom");
    const beside = (side: number) => ({
      x: label.x + side * across * (half + LABEL_GAP / 2),
      y: label.y + side * down * (LABEL_HEIGHT / 2 + LABEL_GAP),
      half,
    });
    const fits = ({ x, y }: { x: number; y: number }) =>
      Math.min(x, viewport.width - x) >= half &&
      Math.min(y, viewport.height - y) >= LABEL_HEIGHT / 2 + 1;
    const isOutside = label.edge !== null && fits(beside(1));
    const box = beside(isOutside ? 1 : -1);
    const overlaps = (other: typeof box) =>
      Math.abs(other.x - box.x) < other.half + half + 2 &&
      Math.abs(other.y - box.y) < LABEL_HEIGHT + 4;
    if (!fits(box) || taken.some(overlaps)) continue;
    taken.push(box);
    context.globalAlpha = isOutside ? 0 : 0.8;
    context.fillStyle = ink.surface;
    context.beginPath();
    context.roundRect(box.x - half, box.y - LABEL_HEIGHT / 2 - 2, 2 * half, LABEL_HEIGHT + 3, 3);
    context.fill();
    context.globalAlpha = 1;
    context.fillStyle = isOutside ? ink.muted : ink.text;
    context.fillText(label.text, box.x, box.y);
  }
}
