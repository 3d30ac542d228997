import type { HeaderNode } from "gridscope";
import { useId, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { listSteps } from "../../list/keys";
import { formatBytes } from "../../ui/format";
import { Icon } from "../../ui/Icon";
import { useSize } from "../../ui/useSize";
import { VirtualList } from "../../ui/VirtualList";
import { flatten, isSection, octets, type Path, parentOf, type Row } from "./rows";
import "./tree.css";

const ROW_HEIGHT = 26;
/** Below this width a row takes two lines. */
const NARROW = 560;
const NARROW_ROW_HEIGHT = 44;
/** A row shows the start of a long text, such as a page of XML. */
const LONGEST_TEXT = 300;

interface Props {
  nodes: readonly HeaderNode[];
  selected: Path | undefined;
  onSelect(path: Path, node: HeaderNode): void;
  /** How many levels are open until the user says otherwise. */
  openDepth: number;
  filter?: string;
}

/** Headers as rows of octets, name, stored value and meaning. */
export function Tree({ nodes, selected, onSelect, openDepth, filter = "" }: Props) {
  const id = useId();
  const box = useRef<HTMLDivElement>(null);
  const isNarrow = useSize(box).width < NARROW;
  const [toggled, setToggled] = useState<ReadonlyMap<Path, boolean>>(new Map());

  const rows = useMemo(() => {
    const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
    return flatten(nodes, (_, path, depth) => toggled.get(path) ?? depth < openDepth, words);
  }, [nodes, toggled, openDepth, filter]);
  const at = useMemo(() => rows.findIndex(({ path }) => path === selected), [rows, selected]);
  const hasOctets = useMemo(() => rows.some(({ node }) => isSection(node)), [rows]);

  function setOpen(paths: Path[], isOpen: boolean) {
    setToggled(new Map([...toggled, ...paths.map((path) => [path, isOpen] as const)]));
  }

  // A row that was chosen from outside, by its bytes, may be inside a closed one.
  useLayoutEffect(() => {
    if (selected === undefined || at >= 0) return;
    const above = [];
    for (let path = parentOf(selected); path; path = parentOf(path)) above.push(path);
    setOpen(above, true);
  }, [selected]);

  function select(row: Row | undefined) {
    if (row) onSelect(row.path, row.node);
  }

  function onKey(event: KeyboardEvent) {
    const row = rows[at];
    const steps = listSteps(event.key);
    if (steps) select(rows[Math.max(0, Math.min(rows.length - 1, at + steps))]);
    else if (!row) return;
    else if (event.key === "ArrowRight") {
      if (row.isOpen) select(rows[at + 1]);
      else setOpen([row.path], true);
    } else if (event.key === "ArrowLeft") {
      if (row.isOpen) setOpen([row.path], false);
      else select(rows.find(({ path }) => path === parentOf(row.path)));
    } else if (event.key === "Enter" || event.key === " ") setOpen([row.path], !row.isOpen);
    else return;
    event.preventDefault();
  }

  function onClick({ target }: MouseEvent) {
    const element = (target as Element).closest<HTMLElement>("[data-row]");
    const row = rows[Number(element?.dataset.row)];
    if (!row) return;
    const isOnArrow = (target as Element).closest(".tree-arrow") !== null;
    if (isOnArrow || row.path === selected || !row.isOpen) setOpen([row.path], !row.isOpen);
    select(row);
  }

  return (
    <div ref={box} class={`tree ${isNarrow ? "narrow" : ""} ${hasOctets ? "with-octets" : ""}`}>
      {!isNarrow && (
        <div class="tree-row tree-head" aria-hidden="true">
          {hasOctets && <span class="tree-octets">Octets</span>}
          <span>Name</span>
          <span>Value</span>
          <span>{hasOctets && "Meaning"}</span>
        </div>
      )}
      {rows.length === 0 && <p class="tree-none muted">Nothing matches.</p>}
      <VirtualList
        hidden={rows.length === 0}
        role="tree"
        aria-label="Headers"
        aria-activedescendant={at < 0 ? undefined : `${id}-${at}`}
        tabIndex={0}
        count={rows.length}
        rowHeight={isNarrow ? NARROW_ROW_HEIGHT : ROW_HEIGHT}
        reveal={at < 0 ? undefined : at}
        onKeyDown={onKey}
        onClick={onClick}
      >
        {(first, end) =>
          rows
            .slice(first, end)
            .map((row, index) => (
              <TreeRow
                key={row.path}
                id={`${id}-${first + index}`}
                index={first + index}
                row={row}
                isSelected={row.path === selected}
                hasOctets={hasOctets}
              />
            ))
        }
      </VirtualList>
    </div>
  );
}

interface RowProps {
  id: string;
  index: number;
  row: Row;
  isSelected: boolean;
  hasOctets: boolean;
}

function TreeRow({ id, index, row, isSelected, hasOctets }: RowProps) {
  const { node, depth, isOpen, section } = row;
  const size = isSection(node) && node.length !== null ? formatBytes(node.length) : undefined;
  const raw = node.raw?.slice(0, LONGEST_TEXT) ?? size;
  const meaning = node.meaning?.slice(0, LONGEST_TEXT);
  return (
    // biome-ignore lint/a11y/useFocusableInteractive: the tree keeps the focus and points at its row.
    <div
      id={id}
      class={isOpen === undefined ? "tree-row" : "tree-row branch"}
      role="treeitem"
      aria-level={depth + 1}
      aria-posinset={row.position}
      aria-setsize={row.siblings}
      aria-expanded={isOpen}
      aria-selected={isSelected}
      data-row={index}
      style={{ "--depth": Math.min(depth, 8) }}
    >
      {hasOctets && <span class="tree-octets truncate">{octets(node, section)}</span>}
      <span class="tree-name">
        <span class="tree-arrow">
          {isOpen !== undefined && <Icon name={isOpen ? "down" : "right"} />}
        </span>
        <span class="truncate" title={node.name}>
          {node.name}
        </span>
      </span>
      <span class="tree-values">
        {raw && <span class={size ? "tree-size truncate" : "tree-raw truncate"}>{raw}</span>}
        {meaning && (
          <span class="tree-meaning truncate" title={meaning}>
            {meaning}
          </span>
        )}
      </span>
    </div>
  );
}
