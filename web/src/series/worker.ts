/** Worker methods that find the maps of a series and read them at a place. */

import type { Axis, FieldInfo, Sample } from "gridscope";
import { parsePlace, Series } from "#wasm";
import type { Place } from "../map/model";
import type { FieldRef } from "../state/selection";
import type { Task } from "../worker/task";

/** How long to read before answering, so that the chart grows and the map stays alive. */
const TURN_MS = 100;

/** What one map holds at the place. Its time and level are those of the step. */
export interface Reading extends FieldInfo {
  samples: (Sample | null)[];
  note?: string;
}

/** The series on show. */
let series: Series | undefined;

export const seriesMethods = {
  seriesSteps: ({ session }: Task, request: { from: FieldRef; axis: Axis }): FieldRef[] =>
    session.seriesSteps(request.from, request.axis),

  stepTime: ({ session }: Task, step: FieldRef) => session.describeStep(step).valid_time,

  startSeries(_: Task, { place }: { place: Place }) {
    series?.free();
    series = new Series(...place);
  },

  /** Reads the first of `steps`, and as many more as there is time for. */
  extendSeries({ session }: Task, { steps }: { steps: readonly FieldRef[] }): Reading[] {
    const readings: Reading[] = [];
    const started = performance.now();
    for (const step of steps) {
      readings.push(session.extendSeries(currentSeries(), step));
      if (performance.now() - started > TURN_MS) break;
    }
    return readings;
  },

  seriesCsv: (_: Task, __: object) => new Blob([currentSeries().csv() as BlobPart]),

  parsePlace(_: Task, { text }: { text: string }): Place {
    const [lat = 0, lon = 0] = parsePlace(text);
    return [lat, lon];
  },
};

function currentSeries(): Series {
  if (!series)
    throw new Error("The series was lost when the reader restarted. Pick the place again.");
  return series;
}
