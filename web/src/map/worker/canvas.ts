export type Context = OffscreenCanvasRenderingContext2D;

/** A canvas in ordinary memory, where the pixels start and are read back. */
export function newContext(width: number, height: number): Context {
  const context = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error("The browser has no memory left for the picture.");
  return context;
}

/** From 0 to 255, of the pixel whose red is at `start`. */
export function brightness(rgba: Uint8ClampedArray, start: number): number {
  return (
    0.2126 * (rgba[start] ?? 0) + 0.7152 * (rgba[start + 1] ?? 0) + 0.0722 * (rgba[start + 2] ?? 0)
  );
}
