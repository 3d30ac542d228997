/** The page's side of the worker: typed calls, progress, cancelling and restarting. */

import { signal } from "@preact/signals";
import { loadModule } from "./load-module";
import type { methods } from "./methods";
import type { FromWorker, ToWorker } from "./protocol";
// A worker made from a blob inherits the page's Content-Security-Policy, and starts from disk too.
import ReaderWorker from "./worker?worker&inline";

type Methods = typeof methods;
export type MethodName = keyof Methods;
export type Request<M extends MethodName> = Parameters<Methods[M]>[1];
export type Reply<M extends MethodName> = Awaited<ReturnType<Methods[M]>>;

export interface CallOptions {
  /** Aborting it rejects the call at once, and stops the method at its next pause. */
  signal?: AbortSignal | undefined;
  /** Shows the call in the status bar, with progress and a Cancel button, if it takes a while. */
  label?: string | undefined;
}

/** Slow work that the user can see and cancel. */
export interface Job {
  label: string;
  /** From 0 to 1, where that is known. */
  fraction: number | undefined;
  cancel(): void;
}

/** Why the worker was replaced. */
export interface Restart {
  /** What went wrong, or `undefined` if the user stopped work that would not pause. */
  crash: string | undefined;
  /** Calls were cut short, and making them again may do the same harm. */
  wasBusy: boolean;
}

/** The call was dropped, by its caller, by the user or by a restart. Nothing needs reporting. */
export class Cancelled extends Error {
  constructor() {
    super("Cancelled.");
  }
}

interface Pending {
  resolve(value: unknown): void;
  reject(error: Error): void;
}

const PATIENCE_MS = 1000;
const INSIST = Symbol("insist");

/** The labelled calls under way, by call number. */
export const jobs = signal<ReadonlyMap<number, Job>>(new Map());

const pending = new Map<number, Pending>();
/** Calls that the worker has not answered, cancelled ones included. */
const unanswered = new Set<number>();
const restartListeners: ((restart: Restart) => void)[] = [];
let lastId = 0;
let worker = start();

/** Runs a method of `methods.ts` in the worker. */
export function call<M extends MethodName>(
  method: M,
  request: Request<M>,
  { signal, label }: CallOptions = {},
): Promise<Reply<M>> {
  if (signal?.aborted) return Promise.reject(new Cancelled());
  const id = ++lastId;
  const abort = () => cancel(id, signal?.reason === INSIST);
  signal?.addEventListener("abort", abort);
  if (label) setJob(id, { label, fraction: undefined, cancel: () => cancel(id, true) });
  const reply = new Promise<unknown>((resolve, reject) => pending.set(id, { resolve, reject }));
  unanswered.add(id);
  post({ kind: "call", id, method, request });
  return reply.finally(() => {
    pending.delete(id);
    signal?.removeEventListener("abort", abort);
    if (label) setJob(id, undefined);
  }) as Promise<Reply<M>>;
}

/** Calls `listener` when a new worker, with no files open, has taken the old one's place. */
export function onRestart(listener: (restart: Restart) => void) {
  restartListeners.push(listener);
}

/** Aborts the calls that have this controller's signal, and ends the worker if one will not stop. */
export function cancelOrRestart(controller: AbortController) {
  controller.abort(INSIST);
}

function cancel(id: number, insist: boolean) {
  post({ kind: "cancel", id });
  pending.get(id)?.reject(new Cancelled());
  // Without shared memory, only ending the worker can stop the module in mid-call.
  if (insist) setTimeout(() => unanswered.has(id) && restart(undefined), PATIENCE_MS);
}

function setJob(id: number, job: Job | undefined) {
  const next = new Map(jobs.peek());
  if (job) next.set(id, job);
  else next.delete(id);
  jobs.value = next;
}

function post(message: ToWorker) {
  worker.then(
    (started) => started.postMessage(message),
    (error) => {
      if (message.kind === "call") pending.get(message.id)?.reject(error);
    },
  );
}

async function start(): Promise<Worker> {
  const started = new ReaderWorker();
  let hasWorked = false;
  started.onmessage = ({ data }: MessageEvent<FromWorker>) => {
    hasWorked = true;
    receive(data);
  };
  started.onerror = (event) => {
    event.preventDefault();
    const reason = event.message || "no reason was given";
    if (hasWorked) restart(reason);
    else giveUp(new Error(`The reader cannot start in this browser (${reason}).`));
  };
  const module = await loadModule();
  started.postMessage({ kind: "start", module } satisfies ToWorker, [module]);
  return started;
}

function receive(message: FromWorker) {
  const { id } = message;
  if (message.kind === "progress") {
    const job = jobs.peek().get(id);
    if (job) setJob(id, { ...job, fraction: message.done / Math.max(message.total, 1) });
    return;
  }
  if (message.kind === "result") pending.get(id)?.resolve(message.value);
  else if (message.kind === "error") pending.get(id)?.reject(new Error(message.message));
  else {
    pending.get(id)?.reject(new Error(`It stopped the reader (${message.message}).`));
    restart(message.message);
  }
  unanswered.delete(id);
}

/** A worker that failed before its first answer would only fail again. */
function giveUp(error: Error) {
  worker = Promise.reject(error);
  worker.catch(() => {
    for (const waiting of pending.values()) waiting.reject(error);
  });
}

function restart(crash: string | undefined) {
  void worker.then((old) => {
    old.onmessage = old.onerror = null;
    old.terminate();
  });
  worker = start();
  const wasBusy = unanswered.size > 0;
  unanswered.clear();
  for (const interrupted of pending.values()) interrupted.reject(new Cancelled());
  for (const listener of restartListeners) listener({ crash, wasBusy });
}
