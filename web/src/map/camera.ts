/** Where the picture lies in the pane, and how panning and zooming move it. */

import type { Camera, Shape, Size, Viewport } from "./model";

export const WHOLE: Camera = { x: 0.5, y: 0.5, zoom: 1 };

/** Room round the whole picture, for the graticule's labels. */
export const MARGIN = { x: 46, y: 24 };
const NARROW_PANE = 520;
const NARROW_MARGIN = 8;
/** Zooming stops when a cell is this many pixels across. */
const LARGEST_CELL = 240;

export interface Point {
  x: number;
  y: number;
}

function wholeCellHeight(shape: Shape, size: Size): number {
  const side = size.width < NARROW_PANE ? NARROW_MARGIN : MARGIN.x;
  const width = Math.max(size.width - 2 * side, 1);
  const height = Math.max(size.height - 2 * MARGIN.y, 1);
  return Math.min(width / (shape.columns * shape.cell_aspect), height / shape.rows);
}

export function viewportOf(shape: Shape, size: Size, camera: Camera): Viewport {
  const cell_height = wholeCellHeight(shape, size) * camera.zoom;
  const cell_width = cell_height * shape.cell_aspect;
  return {
    width: size.width,
    height: size.height,
    left: size.width / 2 - camera.x * shape.columns * cell_width,
    top: size.height / 2 - camera.y * shape.rows * cell_height,
    cell_width,
    cell_height,
  };
}

/** The same view in an image with `ratio` times as many pixels along a side. */
export function scaled(viewport: Viewport, ratio: number): Viewport {
  return {
    width: Math.max(1, Math.round(viewport.width * ratio)),
    height: Math.max(1, Math.round(viewport.height * ratio)),
    left: viewport.left * ratio,
    top: viewport.top * ratio,
    cell_width: viewport.cell_width * ratio,
    cell_height: viewport.cell_height * ratio,
  };
}

/** The column and row, with fractions, at a point of the pane. */
export function toPicture(viewport: Viewport, { x, y }: Point): Point {
  return {
    x: (x - viewport.left) / viewport.cell_width,
    y: (y - viewport.top) / viewport.cell_height,
  };
}

export function toPane(viewport: Viewport, { x, y }: Point): Point {
  return { x: viewport.left + x * viewport.cell_width, y: viewport.top + y * viewport.cell_height };
}

/** Zooms by `factor`, and carries what was at the point `from` to the point `to`. */
export function moved(
  shape: Shape,
  size: Size,
  camera: Camera,
  { from, to, factor }: Movement,
): Camera {
  const held = toPicture(viewportOf(shape, size, camera), from);
  const smallerSide = wholeCellHeight(shape, size) * Math.min(1, shape.cell_aspect);
  const zoom = clamp(camera.zoom * factor, 1, Math.max(4, LARGEST_CELL / smallerSide));
  if (zoom === 1 && factor < 1) return WHOLE;
  const { cell_width, cell_height } = viewportOf(shape, size, { ...camera, zoom });
  return {
    x: clamp((held.x + (size.width / 2 - to.x) / cell_width) / shape.columns, 0, 1),
    y: clamp((held.y + (size.height / 2 - to.y) / cell_height) / shape.rows, 0, 1),
    zoom,
  };
}

export interface Movement {
  from: Point;
  to: Point;
  factor: number;
}

function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}
