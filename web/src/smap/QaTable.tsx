import { formatUnit } from "../ui/format";
import type { QaRow } from "./methods";

const COLUMNS = ["Mean", "Std-dev", "Min", "Max", "N"];

export function differs(row: QaRow): boolean {
  return row.verdicts.includes("differs");
}

interface Props {
  title: string;
  rows: readonly QaRow[];
  /** Whether rows have both the file's figures and the recomputed ones. */
  isCompared: boolean;
}

export function QaTable({ title, rows, isCompared }: Props) {
  if (rows.length === 0) return null;
  return (
    <table class="table qa-table">
      <caption>{title}</caption>
      <thead>
        <tr>
          <th scope="col">Field</th>
          <th scope="col">Unit</th>
          {COLUMNS.map((column) => (
            <th key={column} scope="col" class="number">
              {column}
            </th>
          ))}
          {isCompared && <th scope="col">Check</th>}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={row.name}>
            <th scope="row">{row.name}</th>
            <td class="muted">{row.unit === "dimensionless" ? "" : formatUnit(row.unit)}</td>
            {COLUMNS.map((column, at) => (
              <Figure key={column} row={row} at={at} isCompared={isCompared} />
            ))}
            {isCompared && (
              <td>
                <Badge row={row} />
              </td>
            )}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Figure({ row, at, isCompared }: { row: QaRow; at: number; isCompared: boolean }) {
  const figure = (row.stated ?? row.computed)?.[at];
  if (row.verdicts[at] === "differs") {
    return (
      <td class="number warning qa-differs">
        {figure}
        <small>granule: {row.computed?.[at]}</small>
      </td>
    );
  }
  const isUnchecked = isCompared && row.verdicts[at] === "not_compared";
  return (
    <td
      class={isUnchecked ? "number qa-unchecked" : "number"}
      title={isUnchecked ? "Not compared" : undefined}
    >
      {figure}
    </td>
  );
}

function Badge({ row }: { row: QaRow }) {
  if (!row.stated) return <span class="badge">granule only</span>;
  if (!row.computed) return <span class="badge">.qa only</span>;
  if (differs(row)) return <span class="badge warning">differs</span>;
  const isPartial = row.verdicts.includes("not_compared");
  return <span class="badge success">{isPartial ? "min, max, N agree" : "agrees"}</span>;
}
