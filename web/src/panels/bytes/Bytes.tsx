import { useEffect, useState } from "preact/hooks";
import type { ViewProps } from "../../slots";
import { revision } from "../../state/files";
import { selection } from "../../state/selection";
import { Button } from "../../ui/Button";
import { formatCount } from "../../ui/format";
import { NodeDetail } from "../tree/NodeDetail";
import { lineage } from "../tree/rows";
import { Tree } from "../tree/Tree";
import { FileBar } from "./FileBar";
import { type Focus, focus, focusOnNode, isCurrent, moveTo } from "./focus";
import { Hex } from "./Hex";
import "../panels.css";
import "./bytes.css";

/** The file's bytes beside their meaning. Choosing on either side lights the other. */
export function Bytes({ file: { id, summary } }: ViewProps) {
  const shown = selection.value;
  const at = focus.value;
  const size = summary?.size ?? 0;

  useEffect(() => {
    const known = focus.peek();
    const isRenamed = known?.file === id && known.field === shown?.field;
    const cursor = known?.cursor ?? 0;
    if (isCurrent(known, id)) return;
    if (isRenamed) void moveTo(id, cursor);
    else void moveTo(id, shown?.info.offset ?? 0, "extent");
  }, [id, shown?.field, revision.value]);

  if (at?.file !== id) return null;
  // HDF5's attributes come without their places in the file, so there the bytes stand alone.
  const isLocated = at.nodes.some(({ offset }) => offset !== null);
  return (
    <div class="panel bytes">
      <div class="toolbar">
        {at.extent && <Steps at={at} size={size} />}
        <GoTo file={id} size={size} />
        <p class="bytes-position muted small">Byte {formatCount(at.cursor)}</p>
      </div>
      {at.extent && <FileBar at={at} size={size} fields={summary?.fields ?? 0} />}
      <div class="bytes-sides">
        <Hex key={id} at={at} size={size} />
        {isLocated && (
          <Tree nodes={at.nodes} selected={at.path} onSelect={focusOnNode} openDepth={2} />
        )}
      </div>
      {isLocated && (
        <NodeDetail lineage={lineage(at.nodes, at.path)} hint="No header lies at this byte." />
      )}
    </div>
  );
}

function Steps({ at: { file, extent }, size }: { at: Focus; size: number }) {
  const start = extent?.offset ?? 0;
  const end = start + (extent?.length ?? 0);
  return (
    <div class="row">
      <Button
        icon="left"
        label="Previous message or gap"
        aria-disabled={start === 0}
        onClick={() => moveTo(file, start - 1, "extent")}
      />
      <Button
        icon="right"
        label="Next message or gap"
        aria-disabled={end >= size}
        onClick={() => moveTo(file, end, "extent")}
      />
    </div>
  );
}

function GoTo({ file, size }: { file: number; size: number }) {
  const [text, setText] = useState("");

  function go(event: Event) {
    event.preventDefault();
    const input = event.currentTarget as HTMLInputElement;
    const digits = text.replace(/[\s,_']/g, "");
    const byte = /^(0x[\da-f]+|\d+)$/i.test(digits) ? Number(digits) : Number.NaN;
    if (byte < size) return void moveTo(file, byte);
    input.setCustomValidity(`Give a number from 0 to ${formatCount(size - 1)}, or one like 0x1f4.`);
    input.reportValidity();
  }

  return (
    <input
      class="bytes-go"
      aria-label="Go to byte"
      placeholder="Go to byte"
      enterkeyhint="go"
      autocomplete="off"
      value={text}
      onInput={({ currentTarget }) => {
        currentTarget.setCustomValidity("");
        setText(currentTarget.value);
      }}
      onKeyDown={(event) => event.key === "Enter" && go(event)}
    />
  );
}
