/** Which of the current file's fields are listed, and in what order. */

import { batch, computed, signal } from "@preact/signals";
import type { ListQuery } from "#wasm";
import { currentFileId } from "../state/files";
import { report } from "../state/messages";
import { selection, show } from "../state/selection";
import { setting } from "../state/settings";
import { call } from "../worker/client";

export const SORTS = { file: "File order", name: "Name", level: "Level", time: "Time" } as const;

export const words = signal("");
export const level = signal<string | null>(null);
export const time = signal<string | null>(null);
export const sort = setting("list.sort", "file", Object.keys(SORTS) as ListQuery["sort"][]);
export const descending = setting<boolean>("list.descending", false);

export const query = computed<ListQuery>(() => ({
  file: currentFileId.value ?? 0,
  words: words.value,
  level: level.value,
  time: time.value,
  sort: sort.value,
  descending: descending.value,
}));

export const isFiltered = computed(() => !!(words.value.trim() || level.value || time.value));

export function clearFilters() {
  batch(() => {
    words.value = "";
    level.value = time.value = null;
  });
}

// Words are worth keeping from one file to the next, but its times are others.
currentFileId.subscribe((id) => {
  level.value = time.value = null;
  if (id === undefined) words.value = "";
});

let owedSteps = 0;
let isStepping = false;

/** Shows the field so many places on in the list. Steps made while the worker is busy add up. */
export async function stepField(steps: number) {
  owedSteps += steps;
  if (isStepping) return;
  isStepping = true;
  try {
    while (owedSteps !== 0) {
      const request = { query: query.peek(), from: selection.peek()?.field, steps: owedSteps };
      owedSteps = 0;
      const found = await call("listStep", request);
      const { file } = request.query;
      const isNews = found && found.field !== request.from && file === currentFileId.peek();
      if (isNews) show(file, { file, slice: [], ...found });
    }
  } catch (error) {
    owedSteps = 0;
    report(error);
  } finally {
    isStepping = false;
  }
}
