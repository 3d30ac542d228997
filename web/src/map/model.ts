/** What the page and the worker say to each other about a map. */

import type { Fact, Statistics } from "gridscope";
import type { FieldRef } from "../state/selection";

/** Degrees north and degrees east. */
export type Place = readonly [lat: number, lon: number];
export type Bounds = readonly [south: number, west: number, north: number, east: number];
export type Color = readonly [red: number, green: number, blue: number, alpha?: number];

/** A field, or its difference from another, whole or cut to a box. */
export interface Source extends FieldRef {
  minus?: FieldRef | undefined;
  bounds?: Bounds | undefined;
}

export interface Size {
  width: number;
  height: number;
}

/** The point of the picture in the middle of the pane, as fractions, and how far it is enlarged. */
export interface Camera {
  x: number;
  y: number;
  zoom: number;
}

export interface Shape {
  columns: number;
  rows: number;
  cell_aspect: number;
}

/** Where the picture lies in an image, as `gridscope::draw::Viewport` has it. */
export interface Viewport extends Size {
  left: number;
  top: number;
  cell_width: number;
  cell_height: number;
}

export interface DisplayUnit {
  name: string;
  factor: number;
  offset: number;
}

export interface Description extends Shape {
  /** Differs between pictures of different places. */
  extent: string;
  is_placed: boolean;
  is_resampled: boolean;
  grid: string;
  projection: string | null;
  note: string | null;
  is_difference: boolean;
  statistics: Statistics;
  units: DisplayUnit[];
}

/** The ends of a colour range, in display units. One left out is automatic. */
export interface Range {
  min?: number | undefined;
  max?: number | undefined;
}

export interface Style extends Range {
  colormap: string | undefined;
  reversed: boolean;
  log: boolean;
  unit: string | undefined;
}

export interface Overlays {
  coasts: boolean;
  borders: boolean;
  graticule: boolean;
  values: boolean;
}

/** The theme, which a worker cannot read from the style sheet. */
export interface Ink {
  theme: "light" | "dark";
  font: string;
  text: string;
  muted: string;
  border: string;
  surface: string;
}

export interface Bar {
  colormap: string;
  min: number;
  max: number;
  log: boolean;
  has_lower: boolean;
  has_higher: boolean;
  colors: Color[];
  ticks: { value: number; position: number }[];
  histogram: number[];
}

export interface Swatch {
  value: number;
  meaning: string | null;
  color: Color;
  count: number;
}

export interface Key {
  bar: Bar | null;
  swatches: Swatch[];
}

export interface Scene {
  source: Source;
  /** Of the open files, whose changes can alter the same source. */
  revision: number;
  style: Style;
  overlays: Overlays;
  ink: Ink;
  /** In CSS pixels. */
  size: Size;
  /** Device pixels to a CSS pixel. */
  ratio: number;
  /** It applies only to a picture of this extent; any other is shown whole. */
  view: { extent: string; camera: Camera } | undefined;
}

/** A finished picture of a scene. */
export interface Frame {
  image: ImageBitmap;
  description: Description;
  key: Key;
  /** In CSS pixels. */
  viewport: Viewport;
  /** The unit that the key is in, if not the stored one. */
  unit: DisplayUnit | undefined;
  bounds: Bounds | undefined;
}

export interface Cell {
  column: number;
  row: number;
  place: Place | null;
  value: number | null;
  meaning: string | null;
  facts: Fact[];
}
