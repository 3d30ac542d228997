/** Short messages to the user about something that just happened. */

import { signal } from "@preact/signals";
import { Cancelled } from "../worker/client";

export type Tone = "error" | "warning" | "note";

export interface Message {
  tone: Tone;
  text: string;
}

const NOTE_LIFETIME_MS = 6000;
const MOST_SHOWN = 3;

export const messages = signal<readonly Message[]>([]);

/** Shows a message. A note goes away by itself; the others stay until dismissed. */
export function notify(text: string, tone: Tone = "note") {
  const message = { tone, text };
  const others = messages.peek().filter((other) => other.text !== text);
  messages.value = [...others, message].slice(-MOST_SHOWN);
  if (tone === "note") setTimeout(() => dismiss(message), NOTE_LIFETIME_MS);
}

export function dismiss(message: Message) {
  messages.value = messages.peek().filter((other) => other !== message);
}

/** Shows why something failed, unless it was merely cancelled. */
export function report(error: unknown) {
  if (!(error instanceof Cancelled)) notify(errorText(error), "error");
}

export function errorText(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
