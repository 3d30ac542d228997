import type { HeaderNode } from "gridscope";
import { useLayoutEffect, useRef } from "preact/hooks";
import { formatCount } from "../../ui/format";
import { useCall } from "../../ui/useCall";
import { useSize } from "../../ui/useSize";
import { VirtualList } from "../../ui/VirtualList";
import { holds, lineage } from "../tree/rows";
import { type Focus, HEX_ID, moveTo } from "./focus";

const ROW_HEIGHT = 20;
/** The width from which a row holds 16 bytes, and not 8. */
const WIDE = 560;
/**
 * The list scrolls through this many bytes around the cursor. Over a whole file of gigabytes,
 * one pixel of the scroll bar would be thousands of rows.
 */
const REACH = 2 ** 20;
const BLOCK = 4096;
const PAGE_ROWS = 16;

/** The bytes in hexadecimal and as characters. It reads only those in view. */
export function Hex({ at, size }: { at: Focus; size: number }) {
  const box = useRef<HTMLDivElement>(null);
  const perRow = useSize(box).width >= WIDE ? 16 : 8;
  const { file, cursor } = at;

  const kept = useRef(0);
  if (cursor < kept.current || cursor >= kept.current + REACH) {
    kept.current = Math.max(0, Math.floor((cursor - REACH / 2) / BLOCK) * BLOCK);
  }
  const start = kept.current;
  const end = Math.min(size, start + REACH);
  // A row at each end leads on to the bytes beyond.
  const lead = start > 0 ? 1 : 0;
  const count = lead + Math.ceil((end - start) / perRow) + (end < size ? 1 : 0);

  // The list starts afresh when its rows come to stand for other bytes, and keeps the focus.
  const layout = `${start} ${perRow}`;
  const hadFocus = document.activeElement?.id === HEX_ID;
  useLayoutEffect(() => {
    if (hadFocus) document.getElementById(HEX_ID)?.focus();
  }, [layout]);

  function onKey(event: KeyboardEvent) {
    const byte = {
      ArrowLeft: cursor - 1,
      ArrowRight: cursor + 1,
      ArrowUp: cursor - perRow,
      ArrowDown: cursor + perRow,
      PageUp: cursor - perRow * PAGE_ROWS,
      PageDown: cursor + perRow * PAGE_ROWS,
      Home: 0,
      End: size - 1,
    }[event.key];
    if (byte === undefined) return;
    event.preventDefault();
    void moveTo(file, byte);
  }

  function onClick({ target }: MouseEvent) {
    const byte = (target as HTMLElement).dataset.byte;
    if (byte !== undefined) void moveTo(file, Number(byte));
  }

  const name = lineage(at.nodes, at.path).at(-1)?.name;
  return (
    <div ref={box} class="hex" style={{ "--digits": `${size}`.length }}>
      <VirtualList
        key={layout}
        id={HEX_ID}
        role="slider"
        aria-label="Bytes"
        aria-valuemin={0}
        aria-valuemax={size - 1}
        aria-valuenow={cursor}
        aria-valuetext={`Byte ${formatCount(cursor)}${name ? `, ${name}` : ""}`}
        tabIndex={0}
        onKeyDown={onKey}
        onClick={onClick}
        count={count}
        rowHeight={ROW_HEIGHT}
        reveal={lead + Math.floor((cursor - start) / perRow)}
      >
        {(first, last) => (
          <>
            {first < lead && <Beyond byte={start - 1} text="Earlier bytes" />}
            <Rows
              at={at}
              from={start + Math.max(0, first - lead) * perRow}
              to={Math.min(end, start + (last - lead) * perRow)}
              perRow={perRow}
              digits={`${size}`.length}
            />
            {last === count && end < size && <Beyond byte={end} text="Later bytes" />}
          </>
        )}
      </VirtualList>
    </div>
  );
}

function Beyond({ byte, text }: { byte: number; text: string }) {
  return (
    <div class="hex-beyond" data-byte={byte}>
      {text}
    </div>
  );
}

interface RowsProps {
  at: Focus;
  from: number;
  to: number;
  perRow: number;
  digits: number;
}

function Rows({ at, from, to, perRow, digits }: RowsProps) {
  // A block to spare on each side keeps scrolling from showing blanks.
  const offset = Math.max(0, (Math.floor(from / BLOCK) - 1) * BLOCK);
  const read = useCall("bytes", { file: at.file, offset, length: 4 * BLOCK });
  const block = read.value;
  const stripes = stripesOf(at.nodes, from, to);
  // Lighting every byte in sight would only hide the stripes.
  const isWholeMessage = at.extent?.kind === "message" && at.length === at.extent.length;
  if (read.error) return <p class="hex-error">{read.error}</p>;

  function cell(byte: number, isCharacter: boolean) {
    const value = block?.bytes[byte - block.offset];
    if (byte >= to || value === undefined) return <span key={byte} />;
    const isPrintable = value >= 0x20 && value < 0x7f;
    const marks = [
      stripes[byte - from] && "stripe",
      ((at.extent && !holds(at.extent, byte)) || (isCharacter && !isPrintable)) && "faint",
      !isWholeMessage && holds(at, byte) && "lit",
      byte === at.cursor && "cursor",
    ];
    const character = isPrintable ? String.fromCharCode(value) : "·";
    return (
      <span key={byte} class={marks.filter(Boolean).join(" ")} data-byte={byte}>
        {isCharacter ? character : value.toString(16).padStart(2, "0")}
      </span>
    );
  }

  const rows = [];
  for (let first = from; first < to; first += perRow) {
    const bytes = Array.from({ length: perRow }, (_, column) => first + column);
    rows.push(
      <div key={first} class="hex-row">
        <span class="hex-offset">{`${first}`.padStart(digits)}</span>
        <span class="hex-digits">{bytes.map((byte) => cell(byte, false))}</span>
        <span class="hex-characters">{bytes.map((byte) => cell(byte, true))}</span>
      </div>,
    );
  }
  return <>{rows}</>;
}

/** For each byte in view, whether it is shaded. Every other header value is, to show its ends. */
function stripesOf(nodes: readonly HeaderNode[], from: number, to: number): Uint8Array {
  const stripes = new Uint8Array(Math.max(0, to - from));
  let count = 0;
  function visit({ offset, length, children }: HeaderNode) {
    for (const child of children) visit(child);
    if (children.length > 0 || offset === null || count++ % 2 === 0) return;
    stripes.fill(1, Math.max(0, offset - from), Math.max(0, offset + (length ?? 1) - from));
  }
  for (const node of nodes) visit(node);
  return stripes;
}
