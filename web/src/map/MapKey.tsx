/** The strip under the map: colour bar, histogram, meanings of codes, and statistics. */

import { useLayoutEffect, useRef } from "preact/hooks";
import { formatCount, formatNumber } from "../ui/format";
import { useSize } from "../ui/useSize";
import { BAR_HEIGHT, paintBar } from "./bar";
import type { Bar } from "./model";
import type { Shown } from "./useFrames";
import { convert, css, formatShare, formatShort, swatchText, unitText } from "./words";

export function MapKey({ shown }: { shown: Shown | undefined }) {
  // The strip keeps its height while empty, so that the map is drawn at its final size at once.
  return (
    <div class="map-key">
      {shown && (
        <>
          {shown.key.bar && <ColorBar bar={shown.key.bar} shown={shown} />}
          <Swatches shown={shown} />
          <Figures shown={shown} />
        </>
      )}
    </div>
  );
}

/** The words beside a colour bar: its unit, and whatever a reader might not expect. */
export function barCaption({ info, unit, key }: Pick<Shown, "info" | "unit" | "key">) {
  const remarks = [unit && `converted from ${unitText(info)}`, key.bar?.log && "log scale"];
  return { unit: unitText(info, unit), remark: remarks.filter(Boolean).join(", ") };
}

function ColorBar({ bar, shown }: { bar: Bar; shown: Shown }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { width } = useSize(canvas);
  const { ink, ratio } = shown.scene;
  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context || width === 0) return;
    context.canvas.width = Math.round(width * ratio);
    context.canvas.height = Math.round(BAR_HEIGHT * ratio);
    context.scale(ratio, ratio);
    paintBar(context, bar, width, ink);
  }, [bar, width, ink, ratio]);

  const { unit, remark } = barCaption(shown);
  const range = `${formatNumber(bar.min)} to ${formatNumber(bar.max)} ${unit}`.trim();
  return (
    <div class="map-bar">
      <div class="map-bar-picture" role="img" aria-label={`Colour bar and histogram, ${range}`}>
        <canvas ref={canvas} style={{ height: `${BAR_HEIGHT}px` }} />
      </div>
      {(unit || remark) && (
        <p class="map-bar-unit">
          <strong>{unit}</strong>
          {remark && <span class="muted small">{remark}</span>}
        </p>
      )}
    </div>
  );
}

function Swatches({ shown: { key, description } }: { shown: Shown }) {
  const { points, missing } = description.statistics;
  if (key.swatches.length === 0 && missing === 0) return null;
  const share = (count: number) => (
    <span class="muted" title={formatCount(count)}>
      {formatShare(count, points)}
    </span>
  );
  return (
    <ul class={`map-swatches ${key.bar ? "" : "wide"}`} aria-label="Legend" tabIndex={0}>
      {key.swatches.map((swatch) => (
        <li key={swatch.value}>
          <span class="map-swatch" style={{ background: css(swatch.color) }} />
          <span class="truncate" title={swatchText(swatch)}>
            {swatchText(swatch)}
          </span>
          {share(swatch.count)}
        </li>
      ))}
      {missing > 0 && (
        <li>
          <span class="map-swatch missing" />
          <span>No data</span>
          {share(missing)}
        </li>
      )}
    </ul>
  );
}

function Figures({ shown: { key, description, unit } }: { shown: Shown }) {
  const { min, mean, max, points } = description.statistics;
  const figures = key.bar ? { Min: min, Mean: mean, Max: max } : {};
  const hasMarkers = key.bar !== null && key.swatches.length > 0;
  return (
    <section class="map-figures" aria-label="Statistics">
      <dl>
        {Object.entries(figures).map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value === null ? "–" : formatShort(convert(value, unit), 5)}</dd>
          </div>
        ))}
        <div>
          <dt>Points</dt>
          <dd>{formatCount(points)}</dd>
        </div>
      </dl>
      {hasMarkers && <p class="muted small">Codes are left out.</p>}
    </section>
  );
}
