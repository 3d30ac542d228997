/** A time series, or a profile with its levels upright. */

import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import { theme, token } from "../state/theme";
import { formatNumber } from "../ui/format";
import { useSize } from "../ui/useSize";

export interface Plot {
  kind: "time" | "steps" | "profile";
  /** Larger levels lie lower. */
  isDownward: boolean;
  valueUnit: string;
  levelUnit: string;
  /** In ascending order of `at`: seconds since 1970, a level, or a count. */
  points: { step: number; at: number; value: number | null }[];
  /** One step in words. */
  describe(step: number): string;
}

interface Props {
  plot: Plot;
  /** The step that the map shows. */
  current: number;
  onChoose(step: number): void;
}

const MOST_DOTS = 300;
const HOUR_SECONDS = 3600;
const DAY_SECONDS = 24 * HOUR_SECONDS;

export function Chart(props: Props) {
  const { plot, current } = props;
  const holder = useRef<HTMLDivElement>(null);
  const size = useSize(holder);
  const chart = useRef<uPlot>(undefined);
  const latest = useRef(props);
  latest.current = props;
  const [pointed, setPointed] = useState<number | null>(null);

  const look = JSON.stringify([{ ...plot, points: [] }, theme.value]);
  useLayoutEffect(() => {
    const hooks: uPlot.Hooks.Arrays = {
      setCursor: [({ cursor }) => setPointed(cursor.idx ?? null)],
      draw: [(drawn) => markCurrent(drawn, latest.current)],
    };
    const made = new uPlot(
      { ...options(plot), ...size, hooks },
      [[], []],
      holder.current ?? undefined,
    );
    made.over.addEventListener("click", () => {
      const point = latest.current.plot.points[made.cursor.idx ?? -1];
      if (point) latest.current.onChoose(point.step);
    });
    chart.current = made;
    return () => made.destroy();
  }, [look]);

  useEffect(() => {
    chart.current?.setSize(size);
    chart.current?.setData([
      plot.points.map(({ at }) => at),
      plot.points.map(({ value }) => value),
    ]);
  }, [plot, size, look, current]);

  const pointedAt = plot.points[pointed ?? -1];
  const isBlank = plot.points.length > 0 && plot.points.every(({ value }) => value === null);
  const name = plot.kind === "profile" ? "Profile" : "Time series";
  return (
    <div class="series-chart">
      <div
        ref={holder}
        class="series-plot"
        role="img"
        aria-label={`${name} of ${plot.points.length} values. The CSV has the numbers.`}
      />
      <p class="series-pointed small">{pointedAt && plot.describe(pointedAt.step)}</p>
      {isBlank && <p class="series-blank muted">No values at this place.</p>}
    </div>
  );
}

function options({
  kind,
  isDownward,
  valueUnit,
  levelUnit,
}: Plot): Omit<uPlot.Options, "width" | "height"> {
  const accent = token("--accent");
  const isProfile = kind === "profile";
  const numbers = (_: uPlot, ticks: number[]) => ticks.map((tick) => formatNumber(tick, 8));
  const axis = (label: string, isUpright: boolean): uPlot.Axis => ({
    side: isUpright ? 3 : 2,
    size: isUpright ? 58 : 28,
    space: isUpright ? 28 : 90,
    stroke: token("--text-muted"),
    font: `11px ${token("--font")}`,
    grid: { stroke: token("--border"), width: 1 },
    ticks: { show: false },
    values: numbers,
    ...(label && { label, labelSize: 18, labelFont: `600 12px ${token("--font")}` }),
  });
  // One time alone would otherwise be given years of axis.
  const room = kind === "time" ? HOUR_SECONDS : 1;
  const range: uPlot.Range.Function = (chart) => {
    const [first = 0, last = 0] = [chart.data[0][0], chart.data[0][chart.data[0].length - 1]];
    return first < last ? [first, last] : [first - room, last + room];
  };
  const along = axis(isProfile ? levelUnit : kind === "time" ? "UTC" : "Field", isProfile);
  return {
    legend: { show: false },
    padding: [20, 36, 0, 4],
    cursor: { drag: { x: false, y: false }, x: !isProfile, y: false },
    tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), "Etc/UTC"),
    scales: {
      x: { time: kind === "time", range, ...(isProfile && { ori: 1, dir: isDownward ? -1 : 1 }) },
      y: isProfile ? { ori: 0 } : {},
    },
    axes: [kind === "time" ? { ...along, values: times } : along, axis(valueUnit, !isProfile)],
    series: [
      {},
      { stroke: accent, width: 1.75, points: { size: 5, fill: accent, show: hasFewPoints } },
    ],
  };
}

function hasFewPoints({ data }: uPlot): boolean {
  return data[0].length <= MOST_DOTS;
}

/** Dates in ISO order, and clock times between midnights. */
function times(_: uPlot, ticks: number[]): string[] {
  return ticks.map((seconds, nth) => {
    const [date = "", clock = ""] = new Date(seconds * 1000).toISOString().slice(0, 16).split("T");
    if (seconds % DAY_SECONDS === 0) return date;
    return nth === 0 ? `${date} ${clock}` : clock;
  });
}

function markCurrent(chart: uPlot, { plot, current }: Props) {
  const point = plot.points.find(({ step }) => step === current);
  if (!point || point.value === null) return;
  const along = chart.valToPos(point.at, "x", true);
  const across = chart.valToPos(point.value, "y", true);
  const [x, y] = plot.kind === "profile" ? [across, along] : [along, across];
  const { ctx: context } = chart;
  context.save();
  context.beginPath();
  context.arc(x, y, 6 * uPlot.pxRatio, 0, 2 * Math.PI);
  context.lineWidth = 1.5 * uPlot.pxRatio;
  context.strokeStyle = token("--text");
  context.stroke();
  context.restore();
}
