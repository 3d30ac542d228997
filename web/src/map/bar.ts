/** Paints a colour bar under its histogram, for the page and for a saved picture. */

import { formatNumber } from "../ui/format";
import type { Bar, Ink } from "./model";
import { css } from "./words";

export type Context = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

const HISTOGRAM_HEIGHT = 24;
const STRIP_HEIGHT = 11;
const STRIP_TOP = HISTOGRAM_HEIGHT + 2;
/** Room at each end for the arrow that says values lie beyond. */
const END = 10;
export const BAR_HEIGHT = STRIP_TOP + STRIP_HEIGHT + 19;

/** Paints from the context's origin. */
export function paintBar(context: Context, bar: Bar, width: number, ink: Ink) {
  const length = width - 2 * END;
  const gradient = context.createLinearGradient(END, 0, END + length, 0);
  for (const [stop, color] of bar.colors.entries())
    gradient.addColorStop(stop / (bar.colors.length - 1), css(color));

  context.fillStyle = ink.muted;
  context.globalAlpha = 0.5;
  paintHistogram(context, bar.histogram, length);
  context.globalAlpha = 1;

  const [top, middle, bottom] = [STRIP_TOP, STRIP_TOP + STRIP_HEIGHT / 2, STRIP_TOP + STRIP_HEIGHT];
  context.beginPath();
  context.moveTo(END, top);
  context.lineTo(END + length, top);
  if (bar.has_higher) context.lineTo(width - 1, middle);
  context.lineTo(END + length, bottom);
  context.lineTo(END, bottom);
  if (bar.has_lower) context.lineTo(1, middle);
  context.closePath();
  context.strokeStyle = ink.border;
  context.stroke();
  context.fillStyle = gradient;
  context.fill();

  context.font = `11px ${ink.font}`;
  context.textAlign = "left";
  context.textBaseline = "alphabetic";
  let free = 0;
  for (const { value, position } of bar.ticks) {
    const x = END + position * length;
    context.fillStyle = ink.muted;
    context.fillRect(Math.round(x - 0.5), bottom, 1, 4);
    const text = formatNumber(value, 9).replace(/^-/, "−");
    const textWidth = context.measureText(text).width;
    const start = Math.min(Math.max(x - textWidth / 2, 0), width - textWidth);
    if (start < free) continue;
    context.fillStyle = ink.text;
    context.fillText(text, start, bottom + 16);
    free = start + textWidth + 6;
  }
}

function paintHistogram(context: Context, counts: readonly number[], length: number) {
  // One bin of dry or clear cells must not flatten all the others, so it is cut short.
  const [tallest = 0, , third = 0] = counts.toSorted((a, b) => b - a);
  const full = third > 0 ? Math.min(tallest, 2 * third) : tallest;
  const binWidth = length / counts.length;
  for (const [bin, count] of counts.entries()) {
    if (count === 0) continue;
    const height = Math.max(1, Math.min(1, count / full) * HISTOGRAM_HEIGHT);
    const x = END + bin * binWidth + 0.5;
    context.fillRect(x, HISTOGRAM_HEIGHT - height, binWidth - 1, height);
    if (count > full) context.clearRect(x, 4, binWidth - 1, 2);
  }
}
