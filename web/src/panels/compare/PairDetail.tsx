import { useState } from "preact/hooks";
import { MapPane } from "../../map/MapPane";
import { selection } from "../../state/selection";
import { Button } from "../../ui/Button";
import { formatCount, formatNumber, formatUnit, plural } from "../../ui/format";
import { Empty, Notice } from "../../ui/Notice";
import { useCall } from "../../ui/useCall";
import type { Comparison, Pair, Sides, ValueDifference } from "../methods";

const PAGE = 50;
const LONGEST_TEXT = 400;

/** How the two fields of a pair differ: in figures, in their headers, and on a map. */
export function PairDetail({ sides: { a, b }, pair }: { sides: Sides; pair: Pair }) {
  const shown = selection.value;
  const found = useCall("compareFields", { a, b, pair }, "Comparing the fields");
  const inB = useCall("field", pair.b === null ? null : { file: b, field: pair.b }).value?.info;

  if (pair.a === null || pair.b === null) {
    const [has, lacks] = pair.a === null ? ["B", "A"] : ["A", "B"];
    return (
      <Empty title={`Only ${has} has this field`}>
        <p>{pair.a === null ? inB?.label : shown?.info.label}</p>
        <p>Nothing left in {lacks} has the same parameter and level.</p>
      </Empty>
    );
  }
  if (found.error) return <Notice tone="error">{found.error}</Notice>;
  if (!found.value) return null;
  const { same, values, headers, note } = found.value;
  if (same) {
    return (
      <Empty title="Identical">
        Every header value is the same, and so are all {plural(values?.compared ?? 0, "value")}.
      </Empty>
    );
  }

  const slice = shown?.slice ?? [];
  const source = { file: b, field: pair.b, slice, minus: { file: a, field: pair.a, slice } };
  return (
    <>
      {inB && inB.label !== shown?.info.label && (
        <p class="muted">
          <span class="badge">B</span> {inB.label}
        </p>
      )}
      {note && <Notice tone="warning">{note}</Notice>}
      {values && <Figures values={values} unit={shown?.info.unit} />}
      {!!values?.differing && (
        <div class="compare-map">
          <MapPane source={source} tools={() => <h3 class="grow">B − A</h3>} />
        </div>
      )}
      <HeaderDifferences title="In the headers" differences={headers} />
    </>
  );
}

function Figures({ values, unit }: { values: ValueDifference; unit: string | null | undefined }) {
  const amount = (value: number | null) => (value === null ? "infinite" : formatNumber(value, 4));
  const inUnit = unit ? formatUnit(unit) : "";
  const figures = [
    ["Largest difference, B − A", amount(values.largest), inUnit],
    ["RMS difference", amount(values.rms), inUnit],
    ["Points that differ", formatCount(values.differing), `of ${formatCount(values.compared)}`],
    ["Missing in just one", formatCount(values.missing_in_one), ""],
  ];
  return (
    <dl class="compare-figures">
      {figures.map(([name, value, suffix]) => (
        <div key={name}>
          <dt class="muted small">{name}</dt>
          <dd>
            <strong>{value}</strong> <span class="muted">{suffix}</span>
          </dd>
        </div>
      ))}
    </dl>
  );
}

export function HeaderDifferences(props: { title: string; differences: Comparison["headers"] }) {
  const { title, differences } = props;
  const [most, setMost] = useState(PAGE);
  if (differences.length === 0) return <p class="muted">Every header value is the same.</p>;
  return (
    <div class="compare-headers">
      <table class="table">
        <thead>
          <tr>
            <th>
              {title}: {plural(differences.length, "difference")}
            </th>
            <th>A</th>
            <th>B</th>
          </tr>
        </thead>
        <tbody>
          {differences.slice(0, most).map(({ name, a, b }) => {
            const cut = name.lastIndexOf(" › ");
            return (
              <tr key={name}>
                <td>
                  {cut < 0 ? name : name.slice(cut + 3)}
                  <div class="muted small">{name.slice(0, Math.max(0, cut))}</div>
                </td>
                <Side text={a} other={b} />
                <Side text={b} other={a} />
              </tr>
            );
          })}
        </tbody>
      </table>
      {differences.length > most && (
        <Button onClick={() => setMost(most + PAGE)}>
          Show more ({formatCount(differences.length - most)} left)
        </Button>
      )}
    </div>
  );
}

/** One side's value. A long text, such as XML, is cut to where it first departs from the other. */
function Side({ text, other }: { text: string | null; other: string | null }) {
  if (text === null) return <td class="muted">absent</td>;
  if (Math.max(text.length, other?.length ?? 0) <= LONGEST_TEXT) return <td>{text}</td>;
  let departs = 0;
  while (departs < text.length && text[departs] === other?.[departs]) departs++;
  const start = Math.max(0, departs - LONGEST_TEXT / 4);
  const end = start + LONGEST_TEXT / 2;
  return <td>{`${start ? "…" : ""}${text.slice(start, end)}${end < text.length ? "…" : ""}`}</td>;
}
