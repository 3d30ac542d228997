/** The open files. `opening.ts` changes them. */

import { computed, signal } from "@preact/signals";
import type { Finding, Summary } from "gridscope";

export type Depth = "headers" | "values";

export interface OpenFile {
  /** Names the file to the worker, and stays the same across a restart. */
  id: number;
  name: string;
  /** One file, or the xRIT segments of one product. */
  parts: readonly File[];
  /** `stopped`: the user cancelled the listing, and the fields found until then can be used. */
  status: "waiting" | "listing" | "ready" | "stopped" | "failed";
  /** Present as soon as the worker has the file. */
  summary?: Summary | undefined;
  /** Why the file cannot be read. */
  error?: string | undefined;
  findings: readonly Finding[];
  /** How far `checkFile` has looked; absent while `findings` are those of the listing alone. */
  checked?: Depth | undefined;
  /** The SMOPS version that the user chose. */
  smopsVersion?: string | undefined;
}

export const files = signal<readonly OpenFile[]>([]);

export const currentFileId = signal<number | undefined>(undefined);

/** The file whose fields are listed. */
export const currentFile = computed(() => files.value.find(({ id }) => id === currentFileId.value));

/** Rises whenever the worker may answer the same request differently. */
export const revision = signal(0);

/** The user's own parameter table. */
export const userTable = signal<File | undefined>(undefined);

export function fileById(id: number): OpenFile | undefined {
  return files.peek().find((file) => file.id === id);
}

export function updateFile(id: number, change: Partial<OpenFile>) {
  files.value = files.peek().map((file) => (file.id === id ? { ...file, ...change } : file));
}
