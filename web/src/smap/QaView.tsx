import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { ViewProps } from "../slots";
import { Button } from "../ui/Button";
import { download } from "../ui/download";
import { formatCount, plural } from "../ui/format";
import { Empty, Notice } from "../ui/Notice";
import { useCall } from "../ui/useCall";
import type { QaReport } from "./methods";
import { differs, QaTable } from "./QaTable";
import { Verdict } from "./Verdict";

/** A `.qa` file's figures, the same recomputed from the granule, or the two compared. */
export function QaView({ file }: ViewProps) {
  return <Figures key={file.id} file={file.id} />;
}

function Figures({ file }: { file: number }) {
  // Each attempt is a new request, so that one which was cancelled can be made again.
  const [attempt, setAttempt] = useState(0);
  const known = useCall("qaReport", { file });
  const isWanted = known.value?.granule_file && (known.value.qa_file || attempt > 0);
  const request = { file, attempt };
  const recomputed = useCall("recomputeQa", isWanted ? request : null, "Recomputing the figures");
  const report = (!recomputed.loading && recomputed.value) || known.value;
  const again = () => setAttempt(attempt + 1);

  if (known.error) return <Empty title="The figures cannot be shown">{known.error}</Empty>;
  if (!report) return null;
  if (report.tables.length === 0) {
    if (recomputed.loading) return <Empty title="Computing the figures…" />;
    if (report.is_recomputed)
      return <Empty title="This subset has no field that a .qa file describes" />;
    return (
      <Empty title="No .qa file is open for this granule">
        <p>Drop its .qa file here to check it against the values, or compute the figures anew.</p>
        {recomputed.error && <p role="alert">{recomputed.error}</p>}
        <Button kind="primary" onClick={again}>
          Compute the figures
        </Button>
      </Empty>
    );
  }
  return (
    <Report report={report}>
      {recomputed.error && (
        <Verdict tone="warning" action={<Button onClick={again}>Try again</Button>}>
          The figures were not recomputed. {recomputed.error}
        </Verdict>
      )}
    </Report>
  );
}

function Report({ report, children }: { report: QaReport; children: ComponentChildren }) {
  const [isFiltered, setFiltered] = useState(false);
  const rows = report.tables.flatMap((table) => table.rows);
  const differing = rows.filter(differs).length;
  const text = report.recomputed_text;
  const save = (content: string) =>
    download(`${report.granule.replace(/\.\w+$/, "")}_recomputed.qa`, new Blob([content]));
  return (
    <>
      <div class="toolbar">
        <span class="muted qa-caption">
          {plural(rows.length, "row")}
          {report.land_cells !== null && ` · ${formatCount(report.land_cells)} land cells`}
          {report.is_recomputed && report.constants_file && " · weighted by land fraction"}
        </span>
        {differing > 0 && (
          <Button aria-pressed={isFiltered} onClick={() => setFiltered(!isFiltered)}>
            Only differences
          </Button>
        )}
        {text && <Button onClick={() => save(text)}>Save the recomputed .qa</Button>}
      </div>
      <section class="pane qa" aria-label="QA figures" tabIndex={0}>
        <div class="stack qa-notices">
          <Outcome report={report} />
          {children}
          {report.notes.map((note) => (
            <Notice key={note} tone="note">
              {note}
            </Notice>
          ))}
        </div>
        {report.tables.map(({ title, rows }) => (
          <QaTable
            key={title}
            title={title}
            rows={isFiltered && differing > 0 ? rows.filter(differs) : rows}
            isCompared={report.is_recomputed && report.qa_file !== null}
          />
        ))}
      </section>
    </>
  );
}

function Outcome({ report }: { report: QaReport }) {
  if (!report.granule_file) {
    return (
      <Notice tone="note">
        These figures describe {report.granule || "a granule"}. Drop that granule here too, and they
        are checked against its values.
      </Notice>
    );
  }
  if (!report.is_recomputed || !report.qa_file) return null;
  const rows = report.tables.flatMap((table) => table.rows);
  const compared = rows.filter(({ stated, computed }) => stated && computed).length;
  const differing = rows.filter(differs).length;
  const unpaired = rows.length - compared;
  return (
    <Verdict tone={differing > 0 || unpaired > 0 ? "warning" : "success"}>
      {differing > 0
        ? `The .qa file differs from the granule’s values in ${differing} of ${plural(compared, "row")}.`
        : `The .qa file agrees with the granule’s values in ${plural(compared, "row")}.`}
      {unpaired > 0 && ` ${plural(unpaired, "row")} could not be compared.`}
    </Verdict>
  );
}
