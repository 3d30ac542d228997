/** The place and the value under the pointer. */

import { Facts } from "../ui/Facts";
import { formatNumber } from "../ui/format";
import { useCall } from "../ui/useCall";
import { type Point, toPicture } from "./camera";
import type { Cell, Viewport } from "./model";
import type { Shown } from "./useFrames";
import { convert, formatPlace, isCode, unitText } from "./words";

const OFFSET = 16;

interface Props {
  shown: Shown;
  viewport: Viewport;
  pointer: Point | undefined;
}

export function cellRequest({ scene: { source, revision } }: Shown, viewport: Viewport, at: Point) {
  const { x, y } = toPicture(viewport, at);
  return { source, revision, at: { x: Math.floor(x), y: Math.floor(y) } };
}

export function Readout({ shown, viewport, pointer }: Props) {
  const { value: cell } = useCall(
    "mapCell",
    pointer ? cellRequest(shown, viewport, pointer) : null,
  );
  return (
    <div role="status" aria-label="Value under the pointer" data-testid="readout">
      {pointer && cell && (
        <div class="map-readout" style={beside(pointer, viewport)}>
          <CellText cell={cell} shown={shown} />
        </div>
      )}
    </div>
  );
}

/** On the side of the pointer that has more room. */
function beside({ x, y }: Point, { width, height }: Viewport) {
  const room = Math.max(x, width - x) - OFFSET - 4;
  return {
    ...(x <= width * 0.6 ? { left: `${x + OFFSET}px` } : { right: `${width - x + OFFSET}px` }),
    ...(y <= height * 0.6 ? { top: `${y + OFFSET}px` } : { bottom: `${height - y + OFFSET}px` }),
    maxWidth: `${Math.min(340, x <= width * 0.6 ? width - x - OFFSET - 4 : room)}px`,
  };
}

function CellText({ cell, shown: { info, unit, key } }: { cell: Cell; shown: Shown }) {
  const { value, meaning, place, facts } = cell;
  const hasUnit = value !== null && !isCode(key, value);
  const stored = value === null ? "No data" : formatNumber(value, 7);
  const storedText = hasUnit ? `${stored} ${unitText(info)}` : stored;
  const isConverted = hasUnit && unit !== undefined;
  return (
    <>
      <p class="map-readout-value">
        {isConverted ? `${formatNumber(convert(value, unit))} ${unitText(info, unit)}` : storedText}
        {isConverted && <span class="muted small"> stored as {storedText}</span>}
      </p>
      {meaning && <p>{meaning}</p>}
      <p class="muted small">
        {place ? formatPlace(place) : `Column ${cell.column}, row ${cell.row} from the top left`}
      </p>
      {facts.length > 0 && <Facts facts={facts} />}
    </>
  );
}
