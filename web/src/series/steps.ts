/** The maps that hold the same quantity at other times or levels. */

import type { Axis } from "gridscope";
import { useRef } from "preact/hooks";
import { files, revision } from "../state/files";
import type { FieldRef } from "../state/selection";
import { useCall } from "../ui/useCall";

export const NO_STEPS: readonly FieldRef[] = [];

export function positionOf(steps: readonly FieldRef[], { file, field, slice }: FieldRef): number {
  return steps.findIndex(
    (step) =>
      step.file === file &&
      step.field === field &&
      step.slice.every((position, nth) => position === (slice[nth] ?? 0)),
  );
}

/** Whether there are several steps. While they are unknown the answer stays, and so does the layout. */
export function useHasSeveral(steps: readonly FieldRef[]): boolean {
  const hasSeveral = useRef(false);
  if (steps.length > 0) hasSeveral.current = steps.length > 1;
  return hasSeveral.current;
}

/** The steps through `chosen`, or none until they are known. They stay while it moves along them. */
export function useSteps(chosen: FieldRef | undefined, axis: Axis): readonly FieldRef[] {
  const kept = useRef<{ from: FieldRef; steps: readonly FieldRef[]; revision: number }>(undefined);
  const isListing = files.value.some(({ status }) => status === "listing" || status === "waiting");
  const isAmong =
    chosen &&
    kept.current?.revision === revision.value &&
    positionOf(kept.current.steps, chosen) >= 0;
  const from = isAmong
    ? kept.current?.from
    : chosen && { file: chosen.file, field: chosen.field, slice: chosen.slice };
  const { value, loading, error } = useCall(
    "seriesSteps",
    from && !isListing ? { from, axis } : null,
  );
  if (!from || !value || loading || error) return NO_STEPS;
  kept.current = { from, steps: value, revision: revision.value };
  return value;
}
