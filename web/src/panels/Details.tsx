import type { Fact, FieldInfo, HeaderNode } from "gridscope";
import { useState } from "preact/hooks";
import type { ViewProps } from "../slots";
import { selection } from "../state/selection";
import { Button } from "../ui/Button";
import { Facts } from "../ui/Facts";
import { formatBytes, formatTime, formatUnit } from "../ui/format";
import { Empty, Notice } from "../ui/Notice";
import { useCall } from "../ui/useCall";
import { showBytes } from "./bytes/focus";
import { Switch } from "./Switch";
import { NodeDetail } from "./tree/NodeDetail";
import { lineage, type Path } from "./tree/rows";
import { Tree } from "./tree/Tree";
import "./panels.css";

/** What the field and the file are in words, beside every one of their headers. */
export function Details({ file }: ViewProps) {
  const shown = selection.value;
  const [wantsFile, setWantsFile] = useState(false);
  // Where there is no room for both.
  const [part, setPart] = useState("overview");
  const [filter, setFilter] = useState("");
  const isGrib = file.summary?.format === "grib";
  const field = wantsFile && !isGrib ? undefined : shown?.field;
  const structure = useCall("structure", { file: file.id, field }, "Reading headers");

  return (
    <div class={`panel details showing-${part}`}>
      <div class="toolbar details-parts">
        <Switch
          label="Part of the details"
          choices={[
            { value: "overview", text: "Overview" },
            { value: "headers", text: "Headers" },
          ]}
          value={part}
          onChange={setPart}
        />
      </div>
      <Overview file={file} />
      <div class="details-headers">
        <div class="toolbar">
          <input
            type="search"
            class="grow"
            aria-label="Filter the headers"
            placeholder="Filter the headers"
            value={filter}
            onInput={({ currentTarget }) => setFilter(currentTarget.value)}
          />
          {shown && !isGrib && (
            <Switch
              label="Whose headers"
              choices={[
                { value: false, text: "This field" },
                { value: true, text: "Whole file" },
              ]}
              value={wantsFile}
              onChange={setWantsFile}
            />
          )}
        </div>
        {structure.error ? (
          <Empty title="The headers cannot be read">{structure.error}</Empty>
        ) : (
          structure.value && (
            <Headers
              key={`${file.id} ${field === undefined}`}
              file={file.id}
              nodes={structure.value}
              filter={filter}
            />
          )
        )}
      </div>
    </div>
  );
}

function Headers({ file, nodes, filter }: { file: number; nodes: HeaderNode[]; filter: string }) {
  const [selected, setSelected] = useState<Path>();
  // A lone message or dataset is already named above, so its parts go to the top.
  const roots = nodes.length === 1 && nodes[0]?.children.length ? nodes[0].children : nodes;
  const chosen = lineage(roots, selected);
  const { offset = null, length = null } = chosen.at(-1) ?? {};
  if (roots.length === 0) {
    return <Empty title="No headers">The file stores nothing more about this.</Empty>;
  }
  return (
    <>
      <Tree
        nodes={roots}
        selected={selected}
        onSelect={setSelected}
        openDepth={1}
        filter={filter}
      />
      <NodeDetail lineage={chosen} hint="Choose a row to read it in full.">
        {offset !== null && (
          <Button onClick={() => showBytes(file, offset, length)}>Show bytes</Button>
        )}
      </NodeDetail>
    </>
  );
}

function Overview({ file: { id, summary } }: ViewProps) {
  const shown = selection.value;
  const more = useCall("fieldFacts", shown ? { file: id, field: shown.field } : null).value ?? [];
  const general = summary && { Product: summary.product, Size: formatBytes(summary.size) };
  return (
    <section class="details-overview pane stack" aria-label="Overview" tabIndex={0}>
      {shown && (
        <>
          <h3>This field</h3>
          {shown.info.error && <Notice tone="error">{shown.info.error}</Notice>}
          {shown.info.description && <p>{shown.info.description}</p>}
          <Facts facts={joined(identity(shown.info), more)} />
        </>
      )}
      <h3>This file</h3>
      <Facts facts={joined(general ?? {}, summary?.facts ?? [])} />
    </section>
  );
}

function identity(info: FieldInfo) {
  return {
    [info.code ? "Number" : "Dataset"]: info.id,
    Code: info.code,
    Table: info.table,
    Unit: info.unit && formatUnit(info.unit),
    Level: info.level?.text,
    "Reference time": info.reference_time && formatTime(info.reference_time),
    "Valid time": info.valid_time && formatTime(info.valid_time),
  };
}

/** The facts that have a value, then the reader's, which win where both say the same thing. */
function joined(own: Record<string, string | null | undefined>, more: readonly Fact[]): Fact[] {
  const kept = Object.entries(own).flatMap(([name, value]) =>
    value && !more.some((fact) => fact.name === name) ? [{ name, value }] : [],
  );
  return [...kept, ...more].map(({ name, value }) => ({
    name,
    value: value.split(" ").map(formatTime).join(" "),
  }));
}
