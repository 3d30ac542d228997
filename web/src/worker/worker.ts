/** The worker's entry: starts the module and answers calls. */

import init, { lastPanic, Session } from "#wasm";
import { methods } from "./methods";
import type { FromWorker, ToWorker } from "./protocol";
import type { Task } from "./task";

const PROGRESS_INTERVAL_MS = 50;

const wanted = new Set<number>();
let ready: Promise<Session>;

self.onmessage = ({ data }: MessageEvent<ToWorker>) => {
  if (data.kind === "start") {
    ready = init({ module_or_path: data.module }).then(() => new Session());
  } else if (data.kind === "cancel") {
    wanted.delete(data.id);
  } else {
    void answer(data.id, data.method, data.request);
  }
};

async function answer(id: number, name: string, request: unknown) {
  wanted.add(id);
  try {
    const moved: Transferable[] = [];
    const task = newTask(id, await ready, moved);
    // A call that was cancelled while it waited behind a slow one never starts.
    await task.pause();
    const method = methods[name as keyof typeof methods] as (t: Task, r: unknown) => unknown;
    send({ kind: "result", id, value: await method(task, request) }, moved);
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    if (isTrap(error)) send({ kind: "crash", id, message: lastPanic() ?? message });
    else send({ kind: "error", id, message });
  } finally {
    wanted.delete(id);
  }
}

function isTrap(error: unknown): boolean {
  const overflow = error instanceof Error && /call stack|recursion/.test(error.message);
  return overflow || error instanceof WebAssembly.RuntimeError;
}

function newTask(id: number, session: Session, moved: Transferable[]): Task {
  let reported = 0;
  return {
    session,
    progress(done, total) {
      if (performance.now() - reported < PROGRESS_INTERVAL_MS) return;
      reported = performance.now();
      send({ kind: "progress", id, done, total });
    },
    async pause() {
      await nextTurn();
      if (!wanted.has(id)) throw new Error("Cancelled.");
    },
    transfer(value) {
      moved.push(ArrayBuffer.isView(value) ? (value.buffer as ArrayBuffer) : value);
      return value;
    },
  };
}

function send(message: FromWorker, transfer: Transferable[] = []) {
  self.postMessage(message, { transfer });
}

// Unlike a timer, a message is not delayed by 4 ms or throttled in a hidden tab.
const turns = new MessageChannel();
const waiting: (() => void)[] = [];
turns.port1.onmessage = () => waiting.shift()?.();

function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    waiting.push(resolve);
    turns.port2.postMessage(null);
  });
}
