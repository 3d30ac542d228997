/** The quantity on show at one place: through time or across levels, as a chart and as CSV. */

import type { Axis } from "gridscope";
import { useMemo, useState } from "preact/hooks";
import type { DisplayUnit, Place } from "../map/model";
import { choicesFor } from "../map/settings";
import { lastSight, pickedPlace } from "../map/state";
import { convert, formatPlace, unitText } from "../map/words";
import { report } from "../state/messages";
import { type Selection, selectField } from "../state/selection";
import { Button } from "../ui/Button";
import { download } from "../ui/download";
import { formatNumber, formatTime, formatUnit, plural } from "../ui/format";
import { call } from "../worker/client";
import { Chart, type Plot } from "./Chart";
import { NO_STEPS, positionOf, useHasSeveral, useSteps } from "./steps";
import { useReadings } from "./useReadings";
import type { Reading } from "./worker";
import "./series.css";

const AXIS_NAMES: Record<Axis, string> = { time: "Time series", level: "Profile" };

export function SeriesPanel({ selection, place }: { selection: Selection; place: Place }) {
  const along = { time: useSteps(selection, "time"), level: useSteps(selection, "level") };
  const [wanted, setWanted] = useState<Axis>("time");
  const other = wanted === "time" ? "level" : "time";
  const axis = along[wanted].length < 2 && along[other].length > 1 ? other : wanted;
  const isKnown = along.time.length > 0 && along.level.length > 0;
  const steps = isKnown || along[wanted].length > 1 ? along[axis] : NO_STEPS;
  const { readings, isRunning, error, stop, resume } = useReadings(steps, place);
  const position = positionOf(steps, selection);

  const { info } = selection;
  const unitName = choicesFor(info, false).style.unit;
  const unit = lastSight.value?.units.find(({ name }) => name === unitName);
  const plot = useMemo(() => plotOf(readings, axis, unit), [readings, axis, unit]);
  const isSeries = useHasSeveral(steps);
  const unread = readings.filter((reading) => reading.error).length;

  async function save() {
    const csv = await call("seriesCsv", {});
    const quantity = (info.short_name ?? "field").replace(/\W+/g, "_");
    const name = `${quantity}_${axis === "time" ? "series" : "profile"}.csv`;
    download(name, csv);
  }
  const show = (nth: number) => {
    const step = steps[nth];
    if (step) void selectField(step.file, step.field, step.slice);
  };
  const close = () => {
    pickedPlace.value = undefined;
  };

  return (
    <section class="series" aria-label="Values at the place">
      <div class="series-head">
        <p class="series-place" role="status">
          <span class="muted">{formatPlace(place)}</span>{" "}
          <strong>{readings[position] && readingText(readings[position], unit)}</strong>
        </p>
        {isSeries && (
          <div class="series-axes">
            {(["time", "level"] as const)
              .filter((choice) => along[choice].length > 1)
              .map((choice) => (
                <Button
                  key={choice}
                  kind="quiet"
                  aria-pressed={choice === axis}
                  onClick={() => setWanted(choice)}
                >
                  {AXIS_NAMES[choice]}
                </Button>
              ))}
          </div>
        )}
        {isSeries && readings.length < steps.length && (
          <div class="row small">
            <progress aria-label="Maps read" max={steps.length} value={readings.length} />
            {readings.length} of {steps.length}
            <Button onClick={isRunning ? stop : resume}>{isRunning ? "Cancel" : "Continue"}</Button>
          </div>
        )}
        {unread > 0 && isSeries && (
          <span class="badge warning">{plural(unread, "field")} could not be read</span>
        )}
        {steps.length === 1 && (
          <span class="series-hint muted small">Open more times or levels to get a chart.</span>
        )}
        <Button
          icon="download"
          disabled={readings.length === 0}
          onClick={() => save().catch(report)}
        >
          CSV
        </Button>
        <Button kind="quiet" icon="close" label="Close the place" onClick={close} />
      </div>
      {error && (
        <p class="series-error" role="alert">
          {error}
        </p>
      )}
      {isSeries && <Chart plot={plot} current={position} onChoose={show} />}
    </section>
  );
}

function readingText(reading: Reading, unit: DisplayUnit | undefined): string {
  const [sample] = reading.samples;
  if (reading.error) return "Cannot be read";
  if (!sample) return "Outside the grid";
  if (sample.value === null) return "No data";
  if (sample.meaning) return `${formatNumber(sample.value)}: ${sample.meaning}`;
  return `${formatNumber(convert(sample.value, unit))} ${unitText(reading, unit)}`.trim();
}

function plotOf(readings: readonly Reading[], axis: Axis, unit: DisplayUnit | undefined): Plot {
  const [first] = readings;
  const markers = lastSight.peek()?.markers ?? [];
  const coordinate = ({ valid_time, level }: Reading) =>
    axis === "time" ? Date.parse(valid_time ?? "") / 1000 : (level?.value ?? Number.NaN);
  // Fields without a time or a height are spaced evenly.
  const isNumbered = readings.some((reading) => Number.isNaN(coordinate(reading)));
  const points = readings.map((reading, step) => {
    const value = reading.samples[0]?.value ?? null;
    return {
      step,
      at: isNumbered ? step + 1 : coordinate(reading),
      value: value === null || markers.includes(value) ? null : convert(value, unit),
    };
  });
  return {
    kind: axis === "level" ? "profile" : isNumbered ? "steps" : "time",
    isDownward: first?.level?.downward ?? false,
    valueUnit: first ? unitText(first, unit) : "",
    levelUnit: isNumbered ? "" : formatUnit(first?.level?.unit ?? ""),
    points: points.sort((a, b) => a.at - b.at),
    describe(step) {
      const reading = readings[step];
      if (!reading) return "";
      const when = reading.valid_time ? formatTime(reading.valid_time) : reading.file;
      return `${axis === "time" ? when : (reading.level?.text ?? "")}: ${readingText(reading, unit)}`;
    },
  };
}
