import type { Session } from "#wasm";

/** What a worker method is given beside its request. */
export interface Task {
  /** The open files. Each Rust module adds its own methods to it. */
  readonly session: Session;
  /** Tells the page how far the work has come. Cheap enough to call in a loop. */
  progress(done: number, total: number): void;
  /** Lets other calls run, and throws if this one was cancelled. Await it between steps. */
  pause(): Promise<void>;
  /** Marks an array or bitmap in the result to be moved to the page, not copied. */
  transfer<T extends ArrayBufferView | ArrayBuffer | ImageBitmap>(value: T): T;
}
