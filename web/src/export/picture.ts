/** The map as a PNG, with its title and its key. */

import type { FieldInfo } from "gridscope";
import { fieldTitle, qualifiers } from "../list/wording";
import { BAR_HEIGHT, type Context, paintBar } from "../map/bar";
import { MARGIN } from "../map/camera";
import { barCaption } from "../map/MapKey";
import { noteOn } from "../map/MapPane";
import type { Description, Frame, Ink, Size, Source } from "../map/model";
import { choicesFor, ink, overlays } from "../map/settings";
import { lastSight, mapView } from "../map/state";
import { css, swatchText } from "../map/words";
import { revision } from "../state/files";
import { formatTime } from "../ui/format";
import { call } from "../worker/client";

const RATIO = 2;
const WIDTH = 1000;
const HEIGHTS = { least: 260, most: 860 };
const PADDING = 20;
const TITLE_HEIGHT = 62;
const BAR_WIDTH = 640;
const LINE_HEIGHT = 20;
const SWATCH = 13;

/** Draws the whole field or its box, or else the part that the Map tab has zoomed to. */
export async function drawPicture(source: Source, info: FieldInfo): Promise<Blob> {
  const options = { label: "Drawing the picture" };
  const subject = { source, revision: revision.peek() };
  const description = await call("describeMap", subject, options);
  const view = mapView.peek();
  const isZoomed = view?.extent === description.extent && view.camera.zoom > 1;
  const size = (isZoomed && lastSight.peek()?.size) || sizeOfWhole(description);
  const scene = {
    ...subject,
    style: choicesFor(info, false).style,
    overlays: overlays.peek(),
    ink: ink.peek(),
    size,
    ratio: RATIO,
    view: isZoomed ? view : undefined,
  };
  const frame = await call("drawMap", scene, options);
  const time = await call("stepTime", source);
  try {
    return await compose(frame, { ...info, valid_time: time }, source, scene.ink);
  } finally {
    frame.image.close();
  }
}

function sizeOfWhole({ columns, rows, cell_aspect }: Description): Size {
  const height = ((WIDTH - 2 * MARGIN.x) * rows) / (columns * cell_aspect) + 2 * MARGIN.y;
  return {
    width: WIDTH,
    height: Math.round(Math.min(Math.max(height, HEIGHTS.least), HEIGHTS.most)),
  };
}

function compose(frame: Frame, info: FieldInfo, source: Source, ink: Ink): Promise<Blob> {
  const { width, height } = frame.viewport;
  const canvas = new OffscreenCanvas(1, 1);
  const context = canvas.getContext("2d");
  if (!context) throw new Error("The browser has no memory left for the picture.");
  const textWidth = width - 2 * PADDING;
  const write = (text: string, y: number, font: string, color: string) => {
    context.font = `${font} ${ink.font}`;
    context.fillStyle = color;
    context.fillText(text, PADDING, y, textWidth);
  };

  context.font = `12px ${ink.font}`;
  const legend = layOutLegend(context, frame, textWidth);
  const barTop = TITLE_HEIGHT + height + 6;
  const legendTop = barTop + (frame.key.bar ? BAR_HEIGHT + 6 : 0);
  const bottom = legendTop + legend.height + LINE_HEIGHT;
  canvas.width = width * RATIO;
  canvas.height = (bottom + PADDING / 2) * RATIO;
  context.scale(RATIO, RATIO);

  write(fieldTitle(info), 30, "600 18px", ink.text);
  write(subtitle(info, source), 50, "13px", ink.muted);
  write(
    [info.file, noteOn(frame.description)].filter(Boolean).join(" · "),
    bottom - 4,
    "11px",
    ink.muted,
  );
  context.drawImage(frame.image, 0, TITLE_HEIGHT, width, height);

  context.font = `12px ${ink.font}`;
  for (const { text, color, x, y } of legend.entries) {
    context.fillStyle = color ?? hatch(context, ink);
    context.fillRect(PADDING + x, legendTop + y + 2, SWATCH, SWATCH);
    context.fillStyle = ink.text;
    context.fillText(
      text,
      PADDING + x + SWATCH + 6,
      legendTop + y + SWATCH,
      textWidth - SWATCH - 6,
    );
  }

  if (frame.key.bar) {
    const barWidth = Math.min(BAR_WIDTH, width * 0.62);
    const { unit, remark } = barCaption({ ...frame, info });
    const room = (width - barWidth) / 2 - 12;
    context.translate((width - barWidth) / 2, barTop);
    paintBar(context, frame.key.bar, barWidth, ink);
    context.fillStyle = ink.muted;
    context.fillText(remark, barWidth + 6, BAR_HEIGHT - 3, room);
    context.font = `600 13px ${ink.font}`;
    context.fillStyle = ink.text;
    context.fillText(unit, barWidth + 6, BAR_HEIGHT - 20, room);
  }

  context.resetTransform();
  context.globalCompositeOperation = "destination-over";
  context.fillStyle = ink.surface;
  context.fillRect(0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

function subtitle(info: FieldInfo, { slice }: Source): string {
  const positions = (info.dimensions ?? []).map(({ name, axis, labels }, nth) => {
    const position = slice[nth] ?? 0;
    return axis !== "time" && `${name} ${labels[position] ?? position + 1}`;
  });
  const time = info.valid_time && `valid ${formatTime(info.valid_time)}`;
  return [...qualifiers(info), ...positions, time].filter(Boolean).join(" · ");
}

/** The swatches in lines of at most `width`. That of missing cells has no colour. */
function layOutLegend(context: Context, { key, description }: Frame, width: number) {
  const named: { text: string; color?: string }[] = key.swatches.map((swatch) => ({
    text: swatchText(swatch),
    color: css(swatch.color),
  }));
  if (description.statistics.missing > 0) named.push({ text: "No data" });
  let [next, y] = [0, 0];
  const entries = named.map((entry) => {
    const length = SWATCH + 6 + context.measureText(entry.text).width;
    if (next > 0 && next + length > width) [next, y] = [0, y + LINE_HEIGHT];
    const x = next;
    next += length + PADDING;
    return { ...entry, x, y };
  });
  return { entries, height: entries.length > 0 ? y + LINE_HEIGHT : 0 };
}

function hatch(context: Context, { border }: Ink): CanvasPattern | string {
  const tile = new OffscreenCanvas(4, 4).getContext("2d");
  if (!tile) return border;
  tile.fillStyle = border;
  for (let step = 0; step < 4; step++) tile.fillRect(step, 3 - step, 1, 1);
  return context.createPattern(tile.canvas, "repeat") ?? border;
}
