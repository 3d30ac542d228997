import "./list.css";
import type { TargetedKeyboardEvent, TargetedMouseEvent } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import type { ListPage } from "#wasm";
import type { OpenFile } from "../state/files";
import { report } from "../state/messages";
import { resumeListing } from "../state/opening";
import { chosenFields, selection, show } from "../state/selection";
import { Button } from "../ui/Button";
import { formatCount, plural } from "../ui/format";
import { Empty } from "../ui/Notice";
import { useCall } from "../ui/useCall";
import { VirtualList } from "../ui/VirtualList";
import { call } from "../worker/client";
import { FieldRow, rowId } from "./FieldRow";
import { Filters } from "./Filters";
import { listSteps } from "./keys";
import { clearFilters, isFiltered, query, stepField } from "./query";

const ROW_HEIGHT = 48;
/** Rows are fetched three blocks at a time, around those in view. */
const BLOCK = 64;

interface Props {
  file: OpenFile;
  /** The number of fields listed so far. */
  known: number;
  /** Called when the user clicks a field. */
  onPick(): void;
}

export function FieldList({ file, known, onPick }: Props) {
  const [block, setBlock] = useState(0);
  const request = { query: query.value, first: Math.max(0, block - 1) * BLOCK, count: 3 * BLOCK };
  const label = file.status === "listing" ? undefined : "Sorting and filtering";
  const [asked, setAsked] = useState(known);
  const { value: page, error, loading } = useCall("listPage", { ...request, known: asked }, label);
  // Asking again at each step of a listing would cancel every answer before it came.
  useEffect(() => {
    if (!loading) setAsked(known);
  }, [loading, known]);
  const field = selection.value?.field;
  const row = useCall("listRow", field === undefined ? null : { query: query.value, field });
  const canTick = file.summary?.format === "grib";

  function onKeyDown(event: TargetedKeyboardEvent<HTMLElement>) {
    const steps = listSteps(event.key);
    if (steps) void stepField(steps);
    else if (event.key === " " && canTick && field !== undefined) toggle(field);
    else if (event.key === "Enter") onPick();
    else return;
    event.preventDefault();
  }

  function onClick({ target }: TargetedMouseEvent<HTMLElement>) {
    const option = (target as Element).closest<HTMLElement>("[data-row]");
    const clicked = page?.rows[Number(option?.dataset.row) - page.first];
    if (!clicked || "heading" in clicked) return;
    if ((target as Element).closest(".tick")) return toggle(clicked.field);
    show(file.id, { file: file.id, slice: [], ...clicked });
    onPick();
  }

  return (
    <>
      <Filters file={file.id} />
      {page?.total === 0 || error ? (
        <Empty title={error ?? "No field matches"}>
          <Button onClick={clearFilters}>Clear the filter</Button>
        </Empty>
      ) : (
        <VirtualList
          class="fields"
          role="listbox"
          aria-label="Fields"
          aria-busy={!page}
          aria-activedescendant={field === undefined ? undefined : rowId(field)}
          tabIndex={0}
          count={page?.total ?? 0}
          rowHeight={ROW_HEIGHT}
          reveal={row.value ?? 0}
          onKeyDown={onKeyDown}
          onClick={onClick}
        >
          {(first, end) => (
            <Rows page={page} first={first} end={end} canTick={canTick} onBlock={setBlock} />
          )}
        </VirtualList>
      )}
      <Footer
        file={file}
        known={known}
        matches={isFiltered.value && page ? page.matches : known}
        canTick={canTick}
      />
    </>
  );
}

function toggle(field: number) {
  const chosen = new Set(chosenFields.peek());
  if (!chosen.delete(field)) chosen.add(field);
  chosenFields.value = chosen;
}

interface RowsProps {
  page: ListPage | undefined;
  first: number;
  end: number;
  canTick: boolean;
  onBlock(block: number): void;
}

function Rows({ page, first, end, canTick, onBlock }: RowsProps) {
  const block = Math.floor(first / BLOCK);
  useLayoutEffect(() => onBlock(block), [block]);
  if (!page) return null;
  return Array.from({ length: end - first }, (_, offset) => {
    const index = first + offset;
    const row = page.rows[index - page.first];
    if (row && "info" in row) {
      return <FieldRow key={index} {...row} index={index} total={page.total} canTick={canTick} />;
    }
    return (
      <div key={index} class={row ? "group-row" : "pending-row"} aria-hidden="true">
        {row && <span class="truncate">{row.heading || "Other fields"}</span>}
      </div>
    );
  });
}

function Footer(props: { file: OpenFile; known: number; matches: number; canTick: boolean }) {
  const { file, known, matches, canTick } = props;
  const ticked = chosenFields.value.size;
  const count = (matches < known ? `${formatCount(matches)} of ` : "") + plural(known, "field");

  async function tickListed() {
    const listed = await call("listFields", { query: query.peek() });
    chosenFields.value = new Set([...chosenFields.peek(), ...listed]);
  }

  return (
    <div class="list-footer">
      <span class="truncate" data-testid="field-count">
        {count}
        {ticked > 0 && ` · ${formatCount(ticked)} ticked`}
      </span>
      {file.status === "stopped" && (
        <Button onClick={() => resumeListing(file.id)}>Read the rest</Button>
      )}
      {canTick && matches > 0 && (
        <Button
          kind="quiet"
          title="Ticked fields can be exported as a smaller GRIB file"
          onClick={() => tickListed().catch(report)}
        >
          {matches < known ? "Tick these" : "Tick all"}
        </Button>
      )}
      {ticked > 0 && (
        <Button
          kind="quiet"
          onClick={() => {
            chosenFields.value = new Set();
          }}
        >
          Untick
        </Button>
      )}
    </div>
  );
}
