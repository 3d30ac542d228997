/** The messages between the page and its worker. */

export type ToWorker =
  | { kind: "start"; module: ArrayBuffer }
  | { kind: "call"; id: number; method: string; request: unknown }
  | { kind: "cancel"; id: number };

export type FromWorker =
  | { kind: "result"; id: number; value: unknown }
  | { kind: "progress"; id: number; done: number; total: number }
  | { kind: "error"; id: number; message: string }
  /** The module trapped, so nothing in its memory can be trusted. */
  | { kind: "crash"; id: number; message: string };
