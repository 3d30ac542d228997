import { signal } from "@preact/signals";
import { useMemo, useState } from "preact/hooks";
import { chooseFiles } from "../../shell/FileInput";
import type { ViewProps } from "../../slots";
import { files, type OpenFile } from "../../state/files";
import { selectField, selection } from "../../state/selection";
import { Button } from "../../ui/Button";
import { formatCount, plural } from "../../ui/format";
import { Empty } from "../../ui/Notice";
import { useCall } from "../../ui/useCall";
import type { Comparison, Outcome } from "../methods";
import { HeaderDifferences, PairDetail } from "./PairDetail";
import { PairList } from "./PairList";
import { type Paired, useOutcomes } from "./useOutcomes";
import "../panels.css";
import "./compare.css";

/** The file that the user chose to compare with. */
const wantedOther = signal<number | undefined>(undefined);

/** The current file (A) against another open one (B), field by field. */
export function Compare({ file }: ViewProps) {
  const others = files.value.filter(({ id, status }) => id !== file.id && isListed(status));
  const other = others.find(({ id }) => id === wantedOther.value) ?? nearest(others, file);
  const request = other && isListed(file.status) ? { a: file.id, b: other.id } : null;
  const { value: paired, error } = useCall("pairFields", request, "Pairing the fields");

  if (!other) {
    return (
      <Empty title="Compare this file with another">
        <p>
          Open a second file. Fields are paired by what they are, whatever their order, and you see
          which header values differ and a map of the difference.
        </p>
        <Button kind="primary" icon="plus" onClick={chooseFiles}>
          Open a second file
        </Button>
      </Empty>
    );
  }
  return (
    <div class="panel compare">
      <div class="toolbar compare-files">
        <span class="badge">A</span>
        <span class="truncate" title={file.name}>
          {file.name}
        </span>
        <span class="badge">B</span>
        <select
          aria-label="File to compare with"
          value={other.id}
          onChange={({ currentTarget }) => {
            wantedOther.value = Number(currentTarget.value);
          }}
        >
          {others.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </select>
      </div>
      {error && <Empty title="These files cannot be compared">{error}</Empty>}
      {paired?.a === file.id && paired.b === other.id && (
        <Results key={`${paired.a} ${paired.b}`} paired={paired} />
      )}
    </div>
  );
}

function isListed(status: OpenFile["status"]): boolean {
  return status === "ready" || status === "stopped";
}

/** The file opened just after this one, or else the one just before. */
function nearest(others: readonly OpenFile[], file: OpenFile): OpenFile | undefined {
  return others.find(({ id }) => id > file.id) ?? others.at(-1);
}

function Results({ paired }: { paired: Paired & { files: Comparison } }) {
  const { pairs } = paired;
  const [isPaused, setPaused] = useState(false);
  const [hidesSame, setHidesSame] = useState(false);
  const outcomes = useOutcomes(paired, isPaused);

  // The chosen pair is that of the field on show, unless it is one that only B has.
  const field = selection.value?.field;
  const [onlyInB, setOnlyInB] = useState<{ index: number; field: number | undefined }>();
  const ofField = useMemo(() => pairs.findIndex(({ a }) => a === field), [pairs, field]);
  const chosen = onlyInB && onlyInB.field === field ? onlyInB.index : ofField;
  const pair = pairs[chosen];

  const listed = useMemo(
    () => [...pairs.keys()].filter((index) => !(hidesSame && outcomes[index]?.same)),
    [pairs, hidesSame, hidesSame && outcomes],
  );

  function choose(index: number) {
    const a = pairs[index]?.a ?? null;
    setOnlyInB(a === null ? { index, field } : undefined);
    if (a !== null) void selectField(paired.a, a);
  }

  const isRunning = outcomes.length < pairs.length;
  const ofFiles = paired.files.headers;
  return (
    <div class="compare-sides">
      <div class="compare-pairs">
        <div class="compare-tally">
          <p data-testid="tally">{tally(paired, outcomes, ofFiles.length)}</p>
          <div class="row">
            <label class="row grow">
              <input
                type="checkbox"
                checked={hidesSame}
                onChange={({ currentTarget }) => setHidesSame(currentTarget.checked)}
              />
              Only differences
            </label>
            {isRunning && (
              <Button
                kind="quiet"
                icon={isPaused ? "play" : "pause"}
                label={isPaused ? "Go on comparing" : "Pause comparing"}
                onClick={() => setPaused(!isPaused)}
              />
            )}
          </div>
        </div>
        <PairList {...{ paired, outcomes, listed, chosen }} onChoose={choose} />
      </div>
      <section class="compare-detail pane" aria-label="Differences" tabIndex={0}>
        {pair ? (
          <PairDetail sides={paired} pair={pair} />
        ) : (
          <Empty title="Choose a field">Only fields that a file stores are compared.</Empty>
        )}
        {ofFiles.length > 0 && (
          <HeaderDifferences title="In the files' own headers" differences={ofFiles} />
        )}
      </section>
    </div>
  );
}

function tally({ pairs }: Paired, outcomes: readonly Outcome[], inFileHeaders: number): string {
  if (outcomes.length < pairs.length) {
    return `Compared ${formatCount(outcomes.length)} of ${plural(pairs.length, "field")}`;
  }
  const onlyA = pairs.filter(({ b }) => b === null).length;
  const onlyB = pairs.filter(({ a }) => a === null).length;
  const same = outcomes.filter((outcome) => outcome.same).length;
  if (same === pairs.length && inFileHeaders === 0) {
    return `No difference in ${plural(same, "field")}`;
  }
  const counts = {
    different: pairs.length - same - onlyA - onlyB,
    identical: same,
    "only in A": onlyA,
    "only in B": onlyB,
  };
  const parts = Object.entries(counts).filter(([, count]) => count > 0);
  const words = parts.map(([name, count]) => `${formatCount(count)} ${name}`);
  return [...words, ...(inFileHeaders ? ["file headers differ"] : [])].join(", ");
}
