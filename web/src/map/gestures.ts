/** Turns the mouse, fingers and keys into movements of the map. */

import type { Movement, Point } from "./camera";

export interface Gestures {
  move(movement: Movement): void;
  showWhole(): void;
  /** The pointer rests on a point, or has left. */
  point(at: Point | undefined): void;
  pick(at: Point): void;
}

export const ZOOM_STEP = 1.6;
/** A press that wanders further than this many pixels is a drag, not a click. */
const CLICK_SLACK = 5;
const KEY_STEP = 60;
const FINE_KEY_STEP = 4;
const WHEEL_RATE = 0.002;
/** Browsers report a pinch on a trackpad as a small turn of the wheel with the control key. */
const PINCH_RATE = 0.012;
const LINE_HEIGHT = 32;

const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: 1, y: 0 },
  ArrowRight: { x: -1, y: 0 },
  ArrowUp: { x: 0, y: 1 },
  ArrowDown: { x: 0, y: -1 },
};

/** Listens until `signal` is aborted. `current` gives the handlers in force. */
export function listen(element: HTMLElement, current: () => Gestures, signal: AbortSignal) {
  const on = <K extends keyof HTMLElementEventMap>(
    type: K,
    listener: (event: HTMLElementEventMap[K]) => void,
  ) => element.addEventListener(type, listener, { signal, passive: false });
  const pointOf = (event: MouseEvent): Point => {
    const { left, top } = element.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  };
  const middle = (): Point => ({ x: element.clientWidth / 2, y: element.clientHeight / 2 });
  const pressed = new Map<number, Point>();
  let isDrag = false;

  // A click leaves the focus where it was, so that the arrow keys go on stepping through fields.
  on("mousedown", (event) => event.preventDefault());

  on("pointerdown", (event) => {
    if (event.button !== 0) return;
    element.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pointOf(event));
    isDrag = pressed.size > 1;
  });

  on("pointermove", (event) => {
    const at = pointOf(event);
    const before = pressed.get(event.pointerId);
    if (!before) return current().point(at);
    isDrag ||= distance(before, at) > CLICK_SLACK;
    if (!isDrag) return;
    const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
    pressed.set(event.pointerId, at);
    current().point(undefined);
    current().move(other ? pinch(other, before, at) : { from: before, to: at, factor: 1 });
  });

  on("pointerup", (event) => {
    if (!pressed.delete(event.pointerId) || isDrag) return;
    current().point(pointOf(event));
    current().pick(pointOf(event));
  });

  on("pointercancel", (event) => pressed.delete(event.pointerId));
  // A finger always leaves, and what it touched should stay readable.
  on("pointerleave", (event) => event.pointerType === "touch" || current().point(undefined));

  on("wheel", (event) => {
    event.preventDefault();
    const turn = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : LINE_HEIGHT);
    const rate = event.ctrlKey && Math.abs(turn) < 50 ? PINCH_RATE : WHEEL_RATE;
    const at = pointOf(event);
    current().move({ from: at, to: at, factor: Math.exp(-turn * rate) });
  });

  on("focus", () => current().point(middle()));
  on("blur", () => current().point(undefined));

  on("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { move, showWhole, pick, point } = current();
    const from = middle();
    const arrow = ARROWS[event.key];
    const step = event.shiftKey ? FINE_KEY_STEP : KEY_STEP;
    if (arrow)
      move({ from, to: { x: from.x + arrow.x * step, y: from.y + arrow.y * step }, factor: 1 });
    else if (event.key === "+" || event.key === "=") move({ from, to: from, factor: ZOOM_STEP });
    else if (event.key === "-") move({ from, to: from, factor: 1 / ZOOM_STEP });
    else if (event.key === "0" || event.key === "Home") showWhole();
    else if (event.key === "Enter" || event.key === " ") pick(from);
    else return;
    event.preventDefault();
    point(from);
  });
}

function pinch(still: Point, before: Point, after: Point): Movement {
  const between = ({ x, y }: Point) => ({ x: (x + still.x) / 2, y: (y + still.y) / 2 });
  const factor = Math.max(distance(still, after), 1) / Math.max(distance(still, before), 1);
  return { from: between(before), to: between(after), factor };
}

function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}
