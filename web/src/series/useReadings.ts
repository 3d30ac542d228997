/** Reads a series a few maps at a time. */

import { useEffect, useRef, useState } from "preact/hooks";
import type { Place } from "../map/model";
import { errorText } from "../state/messages";
import type { FieldRef } from "../state/selection";
import { Cancelled, call } from "../worker/client";
import type { Reading } from "./worker";

/** The most steps that one call could get through. */
const BATCH = 200;

interface Progress {
  steps: readonly FieldRef[];
  place: Place;
  readings: readonly Reading[];
  isRunning: boolean;
  error?: string | undefined;
}

export function useReadings(steps: readonly FieldRef[], place: Place) {
  const [progress, setProgress] = useState<Progress>();
  const isStopping = useRef(false);
  const controller = useRef(new AbortController());

  async function read(earlier: readonly Reading[]) {
    const { signal } = controller.current;
    let readings = earlier;
    const tell = (isRunning: boolean, error?: string) =>
      signal.aborted || setProgress({ steps, place, readings, isRunning, error });
    isStopping.current = false;
    tell(true);
    try {
      if (readings.length === 0) await call("startSeries", { place }, { signal });
      // Stopping waits for the answer under way, so the chart and the CSV hold the same rows.
      while (readings.length < steps.length && !isStopping.current) {
        const next = steps.slice(readings.length, readings.length + BATCH);
        readings = [...readings, ...(await call("extendSeries", { steps: next }, { signal }))];
        tell(true);
      }
      tell(false);
    } catch (error) {
      tell(false, error instanceof Cancelled ? undefined : errorText(error));
    }
  }

  useEffect(() => {
    controller.current = new AbortController();
    if (steps.length > 0) void read([]);
    return () => controller.current.abort();
  }, [steps, place]);

  const current = progress?.steps === steps && progress.place === place ? progress : undefined;
  const readings = current?.readings ?? [];
  return {
    readings,
    isRunning: current?.isRunning ?? true,
    error: current?.error,
    stop() {
      isStopping.current = true;
    },
    resume: () => void read(readings),
  };
}
