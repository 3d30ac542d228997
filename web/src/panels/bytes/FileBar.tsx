import type { TargetedMouseEvent } from "preact";
import { useMemo } from "preact/hooks";
import { formatBytes, plural } from "../../ui/format";
import { useCall } from "../../ui/useCall";
import type { Extent } from "../methods";
import { byteRange } from "../tree/NodeDetail";
import { type Focus, moveTo } from "./focus";

/** Neighbours are merged down to about this many, so that each is a few pixels wide. */
const MOST_EXTENTS = 240;
/** While a file is being listed, the bar is read again each time its fields grow by this much. */
const GROWTH = 1.25;

const NAMES: Record<Extent["kind"], string> = {
  message: "Messages",
  gap: "Between messages",
  damaged: "Damaged",
};

/** The whole file from left to right: its messages, the gaps between them, and any damage. */
export function FileBar({ at, size, fields }: { at: Focus; size: number; fields: number }) {
  const stage = Math.floor(Math.log(fields + 1) / Math.log(GROWTH));
  const request = { file: at.file, most: MOST_EXTENTS, stage };
  const extents = useCall("extents", request).value;
  const share = (bytes: number) => `${(100 * bytes) / size}%`;
  const kinds = Object.entries(NAMES).filter(([kind]) => extents?.some((e) => e.kind === kind));

  const pieces = useMemo(
    () =>
      extents?.map(({ kind, offset, length, count }, index) => (
        <span
          key={offset}
          class={`file-bar-piece ${kind}`}
          style={{ left: share(offset), width: share(length) }}
          title={`${count > 1 ? plural(count, "part") : NAMES[kind]}: ${byteRange(offset, length)}`}
          data-index={index}
        />
      )),
    [extents, size],
  );

  function go({ target, currentTarget, clientX }: TargetedMouseEvent<HTMLElement>) {
    const hit = extents?.[Number((target as HTMLElement).dataset.index)];
    const { left, width } = currentTarget.getBoundingClientRect();
    const byte = hit?.count === 1 ? hit.offset : Math.floor(((clientX - left) / width) * size);
    void moveTo(at.file, byte, "extent");
  }

  return (
    <div class="file-bar">
      {/* biome-ignore lint/a11y/useKeyWithClickEvents: the two buttons above go to the same places. */}
      <div
        class="file-bar-track"
        role="img"
        aria-label={`The whole file: ${kinds.map(([, name]) => name.toLowerCase()).join(", ")}`}
        onClick={go}
      >
        {pieces}
        {at.extent && (
          <span
            class="file-bar-here"
            style={{ left: share(at.extent.offset), width: share(at.extent.length) }}
          />
        )}
      </div>
      <p class="file-bar-key muted small">
        {kinds.map(([kind, name]) => (
          <span key={kind} class={kind}>
            {name}
          </span>
        ))}
        <span class="file-bar-size">{formatBytes(size)}</span>
      </p>
    </div>
  );
}
