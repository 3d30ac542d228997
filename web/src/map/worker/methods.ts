/** Worker methods that draw maps. One layer is kept, so memory is that of one field. */

import { colormaps, type Layer, type Session } from "#wasm";
import type { Task } from "../../worker/task";
import { type Point, scaled, viewportOf, WHOLE } from "../camera";
import type { Bounds, Cell, Color, Description, Frame, Place, Scene } from "../model";
import { newContext } from "./canvas";
import { cellValues, paintCellValues } from "./cell-values";
import { paintLabels } from "./labels";
import { type Lines, paintLines, traceLines } from "./lines";
import { outlines } from "./outlines";

const PREVIEW_STOPS = 12;

interface Held {
  /** The source and the revision, as JSON. */
  name: string;
  layer: Layer;
  description: Description;
}

type Subject = Pick<Scene, "source" | "revision">;

let held: Held | undefined;
/** The lines last painted, which the next field on the same grid can use again. */
let lines: (Lines & { name: string }) | undefined;

function nameOf({ source, revision }: Subject): string {
  const { file, field, slice, minus, bounds } = source;
  return JSON.stringify([file, field, slice, minus, bounds, revision]);
}

function hold(session: Session, subject: Subject): Held {
  const name = nameOf(subject);
  if (held?.name === name) return held;
  const before = held?.layer;
  held = undefined;
  const layer = session.layer(subject.source, before);
  held = { name, layer, description: layer.describe() };
  return held;
}

/** The layer of a source, if no other has taken its place. Pointing must never decode. */
function layerOf(subject: Subject): Layer | undefined {
  return held?.name === nameOf(subject) ? held.layer : undefined;
}

function draw({ layer, description }: Held, scene: Scene): Frame {
  const { style, overlays, ink, ratio, view } = scene;
  const camera = view?.extent === description.extent ? view.camera : WHOLE;
  const viewport = viewportOf(description, scene.size, camera);
  const frame = {
    description,
    viewport,
    key: layer.restyle({ ...style, backdrop: ink.theme }),
    unit: description.units.find(({ name }) => name === style.unit),
    bounds: toArray(layer.bounds(viewport)) as Bounds | undefined,
  };

  const fine = scaled(viewport, ratio);
  const bytes = layer.render(fine).buffer as ArrayBuffer;
  const pixels = new ImageData(new Uint8ClampedArray(bytes), fine.width, fine.height);
  const values = overlays.values ? cellValues(layer, pixels, frame) : [];
  const name = JSON.stringify([description.extent, viewport, ratio, overlays]);
  if (lines?.name !== name) lines = { name, ...traceLines(layer, frame, scene) };
  paintLines(pixels, lines, scene);

  const context = newContext(fine.width, fine.height);
  context.putImageData(pixels, 0, 0);
  context.scale(ratio, ratio);
  paintCellValues(context, values, viewport, ink);
  paintLabels(context, lines.labels, viewport, ink);
  return { ...frame, image: context.canvas.transferToImageBitmap() };
}

function toArray(numbers: Float64Array | undefined): readonly number[] | undefined {
  return numbers && [...numbers];
}

export const mapMethods = {
  /** Does what the first map needs and no file does, while the user is still choosing one. */
  prepareMap(_: Task, { font }: { font: string }) {
    outlines();
    const context = newContext(1, 1);
    context.font = `11px ${font}`;
    context.fillText("0°N", 0, 0);
  },

  async drawMap(task: Task, scene: Scene): Promise<Frame> {
    if (!layerOf(scene)) {
      hold(task.session, scene);
      await task.pause();
    }
    const frame = draw(hold(task.session, scene), scene);
    task.transfer(frame.image);
    return frame;
  },

  describeMap: ({ session }: Task, subject: Subject) => hold(session, subject).description,

  /** The cell at a column and a row. */
  mapCell({ session }: Task, request: Subject & { at: Point }): Cell | null {
    const layer = layerOf(request);
    const { x, y } = request.at;
    return layer && x >= 0 && y >= 0 ? session.layerCell(layer, x, y) : null;
  },

  /** The column and the row of a place. */
  locateOnMap(_: Task, request: Subject & { place: Place }): Point | null {
    const [x, y] = layerOf(request)?.locate(...request.place) ?? [];
    return x === undefined || y === undefined ? null : { x, y };
  },

  colormaps: (_: Task, __: object): [name: string, colors: Color[]][] => colormaps(PREVIEW_STOPS),
};
