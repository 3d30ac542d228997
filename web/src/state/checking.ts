/** Keeps each file's findings, so that the summary line and the Findings view agree. */

import { computed, effect } from "@preact/signals";
import { call } from "../worker/client";
import { currentFile, type Depth, fileById, revision, updateFile } from "./files";
import { report } from "./messages";

/** Leaves the worker free to draw the first field, and skips files that are only played through. */
const HEADER_CHECK_DELAY_MS = 400;

/** Files whose check failed or was cancelled by the user. It is not begun again unasked. */
const abandoned = new Set<number>();

/** Checks a file, and puts the result in its `findings`. At `values` every field is decoded. */
export async function checkFile(file: number, depth: Depth, signal?: AbortSignal) {
  const label = depth === "values" ? "Checking every value" : "Checking headers";
  try {
    const findings = await call("check", { file, depth }, { signal, label });
    if (fileById(file)?.checked !== "values" || depth === "values") {
      updateFile(file, { findings, checked: depth });
    }
  } catch (error) {
    if (!signal?.aborted) abandoned.add(file);
    if (fileById(file)) report(error);
  }
}

/** Checks the headers of each file as it comes on show. */
export function checkHeadersOnShow() {
  const due = computed(() => {
    const file = currentFile.value;
    return file?.status === "ready" && !file.checked ? file.id : undefined;
  });
  effect(() => {
    const file = due.value;
    if (file === undefined || abandoned.has(file)) return;
    revision.value;
    const controller = new AbortController();
    const start = () => checkFile(file, "headers", controller.signal);
    const timer = setTimeout(start, HEADER_CHECK_DELAY_MS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  });
}
