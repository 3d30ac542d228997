/** Choices that outlast a visit. */

import { type Signal, signal } from "@preact/signals";

/** Raise the number when a setting changes its meaning, and old values are then ignored. */
const STORAGE_KEY = "gridscope.settings.1";

function stored(): Record<string, unknown> {
  try {
    return { ...JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "{}") };
  } catch {
    return {};
  }
}

/** A signal that is remembered under `name`. With `choices`, any other stored value is ignored. */
export function setting<T extends string | number | boolean>(
  name: string,
  fallback: T,
  choices?: readonly T[],
): Signal<T> {
  const found = stored()[name] as T;
  const isValid = typeof found === typeof fallback && (choices?.includes(found) ?? true);
  const state = signal(isValid ? found : fallback);
  let saved = state.peek();
  state.subscribe((value) => {
    if (value === saved) return;
    saved = value;
    try {
      localStorage.setItem(STORAGE_KEY, JSON.stringify({ ...stored(), [name]: value }));
    } catch {
      // Storage is full or forbidden, so the choice lasts for this visit only.
    }
  });
  return state;
}
