import { useEffect, useState } from "preact/hooks";
import { report } from "../../state/messages";
import { call } from "../../worker/client";
import type { Outcome, Pair, Sides } from "../methods";

const LARGEST_BATCH = 2000;
const NONE: readonly Outcome[] = [];

export interface Paired extends Sides {
  pairs: readonly Pair[];
}

/**
 * The outcomes of the first pairs, growing in the background until every pair has one or
 * `isPaused`. The worker is free for other calls between batches.
 */
export function useOutcomes(paired: Paired, isPaused: boolean): readonly Outcome[] {
  const [done, setDone] = useState({ paired, outcomes: NONE });
  const outcomes = done.paired === paired ? done.outcomes : NONE;

  useEffect(() => {
    const { a, b } = paired;
    const pairs = paired.pairs.slice(outcomes.length, outcomes.length + LARGEST_BATCH);
    if (isPaused || pairs.length === 0) return;
    const controller = new AbortController();
    call("compareBatch", { a, b, pairs }, { signal: controller.signal }).then(
      (more) => setDone({ paired, outcomes: outcomes.concat(more) }),
      report,
    );
    return () => controller.abort();
  }, [paired, outcomes, isPaused]);

  return outcomes;
}
