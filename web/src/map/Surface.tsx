/** The canvas. It moves the last picture at once, while the worker draws the next. */

import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { report } from "../state/messages";
import { Button } from "../ui/Button";
import { call } from "../worker/client";
import { type Movement, moved, type Point, scaled, toPane, viewportOf, WHOLE } from "./camera";
import { type Gestures, listen, ZOOM_STEP } from "./gestures";
import type { Camera, Cell, Size } from "./model";
import { cellRequest, Readout } from "./Readout";
import type { Shown } from "./useFrames";

const KEYS = "Arrow keys pan, plus and minus zoom, 0 shows all, Enter picks the middle cell.";

interface Props {
  shown: Shown;
  size: Size;
  camera: Camera;
  /** The column and row to mark. */
  marker: Point | undefined;
  onCamera(change: (camera: Camera) => Camera): void;
  onPick?: ((cell: Cell) => void) | undefined;
}

export function Surface({ shown, size, camera, marker, onCamera, onPick }: Props) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [pointer, setPointer] = useState<Point>();
  const viewport = viewportOf(shown.description, size, camera);

  const move = (movement: Movement) =>
    onCamera((before) => moved(shown.description, size, before, movement));
  const zoom = (factor: number) => {
    const middle = { x: size.width / 2, y: size.height / 2 };
    move({ from: middle, to: middle, factor });
  };
  const showWhole = () => onCamera(() => WHOLE);
  const pick = (at: Point) =>
    call("mapCell", cellRequest(shown, viewport, at)).then(
      (cell) => cell && onPick?.(cell),
      report,
    );

  const gestures = useRef<Gestures>(undefined);
  gestures.current = { move, showWhole, pick, point: setPointer };
  useEffect(() => {
    const controller = new AbortController();
    listen(canvas.current as HTMLElement, () => gestures.current as Gestures, controller.signal);
    return () => controller.abort();
  }, []);

  useLayoutEffect(() => {
    if (canvas.current) paint(canvas.current, shown, size, camera);
  }, [shown, size, camera]);

  const mark = marker && toPane(viewport, marker);
  return (
    <>
      {/* biome-ignore lint/a11y/noInteractiveElementToNoninteractiveRole: it handles its own keys. */}
      <canvas
        ref={canvas}
        class="map-canvas"
        role="application"
        tabIndex={0}
        data-drawn={shown.info.id}
        aria-label={`Map of ${shown.info.label}. ${KEYS}`}
      />
      <div class="map-crosshair" />
      {mark && <div class="map-marker" style={{ left: `${mark.x}px`, top: `${mark.y}px` }} />}
      <div class="map-zoom">
        <Button icon="plus" label="Zoom in" onClick={() => zoom(ZOOM_STEP)} />
        <Button icon="minus" label="Zoom out" onClick={() => zoom(1 / ZOOM_STEP)} />
        <Button icon="fit" label="Show the whole field" onClick={showWhole} />
      </div>
      <Readout shown={shown} viewport={viewport} pointer={pointer} />
    </>
  );
}

function paint(canvas: HTMLCanvasElement, shown: Shown, size: Size, camera: Camera) {
  const { image, description, scene } = shown;
  const wanted = scaled(viewportOf(description, size, camera), scene.ratio);
  const drawn = scaled(shown.viewport, scene.ratio);
  if (canvas.width !== wanted.width) canvas.width = wanted.width;
  if (canvas.height !== wanted.height) canvas.height = wanted.height;
  const context = canvas.getContext("2d");
  if (!context) return;
  const scale = wanted.cell_height / drawn.cell_height;
  context.clearRect(0, 0, wanted.width, wanted.height);
  context.imageSmoothingEnabled = false;
  context.drawImage(
    image,
    Math.round(wanted.left - drawn.left * scale),
    Math.round(wanted.top - drawn.top * scale),
    image.width * scale,
    image.height * scale,
  );
}
