/** Names the meridians and parallels. */

import type { Ink, Viewport } from "../model";
import type { Context } from "./canvas";

export interface LineLabel {
  text: string;
  x: number;
  y: number;
  edge: "left" | "right" | "top" | "bottom" | null;
}

const LABEL_HEIGHT = 11;
const LABEL_GAP = 5;

/** Each label goes outside its edge if there is room, else inside it, and never over another. */
export function paintLabels(context: Context, labels: LineLabel[], viewport: Viewport, ink: Ink) {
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
    context.globalAlpha = isOutside ? 0 : 0.88;
    context.fillStyle = ink.surface;
    context.beginPath();
    context.roundRect(box.x - half, box.y - LABEL_HEIGHT / 2 - 2, 2 * half, LABEL_HEIGHT + 3, 3);
    context.fill();
    context.globalAlpha = 1;
    context.fillStyle = isOutside ? ink.muted : ink.text;
    context.fillText(label.text, box.x, box.y);
  }
}
