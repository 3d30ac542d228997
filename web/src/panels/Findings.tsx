import type { Finding, Severity } from "gridscope";
import { useState } from "preact/hooks";
import type { ViewProps } from "../slots";
import { checkFile } from "../state/checking";
import type { OpenFile } from "../state/files";
import { selectField, viewId } from "../state/selection";
import { Button } from "../ui/Button";
import { formatCount, plural } from "../ui/format";
import { Icon } from "../ui/Icon";
import { showBytes } from "./bytes/focus";
import { Switch } from "./Switch";
import { byteRange } from "./tree/NodeDetail";
import "./panels.css";

const SEVERITIES: readonly Severity[] = ["error", "warning", "note"];
const PAGE = 100;

/** Answers "is this file right?", and leads from each finding to its field and its bytes. */
export function Findings({ file }: ViewProps) {
  const [wanted, setWanted] = useState<Severity>();
  const [most, setMost] = useState(PAGE);
  const ofSeverity = (severity: Severity) =>
    file.findings.filter((finding) => finding.severity === severity);
  const present = SEVERITIES.filter((severity) => ofSeverity(severity).length > 0);
  const only = present.find((severity) => severity === wanted);
  const listed = only ? ofSeverity(only) : file.findings;

  return (
    <div class="pane findings">
      <Verdict key={file.id} file={file} worst={present[0]} />
      {present.length > 1 && (
        <Switch
          label="Which findings"
          choices={[
            { value: undefined, text: "All" },
            ...present.map((value) => ({ value, text: plural(ofSeverity(value).length, value) })),
          ]}
          value={only}
          onChange={setWanted}
        />
      )}
      {listed.length > 0 && (
        <ul class="finding-list" aria-label="Findings">
          {listed.slice(0, most).map((finding, index) => (
            <FindingItem key={index} file={file.id} finding={finding} />
          ))}
        </ul>
      )}
      {listed.length > most && (
        <Button onClick={() => setMost(most + PAGE)}>
          Show more ({formatCount(listed.length - most)} left)
        </Button>
      )}
    </div>
  );
}

function Verdict({ file, worst }: { file: OpenFile; worst: Severity | undefined }) {
  const [isChecking, setChecking] = useState(false);
  const isWhole = file.checked === "values";
  const { tone, icon, title } = verdict(file, worst);

  async function checkValues() {
    if (isChecking) return;
    setChecking(true);
    await checkFile(file.id, "values");
    setChecking(false);
  }

  return (
    <div class={`verdict ${tone}`}>
      <Icon name={icon} />
      <div class="verdict-text" role="status">
        <h3>{title}</h3>
        <p>{scope(file)}</p>
      </div>
      {!isWhole && file.status !== "listing" && (
        <Button kind="primary" aria-disabled={isChecking} onClick={checkValues}>
          {isChecking ? "Checking…" : "Check every value"}
        </Button>
      )}
    </div>
  );
}

function verdict({ checked, status }: OpenFile, worst: Severity | undefined) {
  if (worst === "error") {
    return { tone: worst, icon: worst, title: "Some data are lost or cannot be trusted" } as const;
  }
  if (worst === "warning") {
    return { tone: worst, icon: worst, title: "No errors, but mind the warnings" } as const;
  }
  if (!checked || status !== "ready") {
    return { tone: "note", icon: "note", title: "Nothing wrong so far" } as const;
  }
  const title = checked === "values" ? "This file is sound" : "The headers are sound";
  return { tone: "success", icon: "check", title } as const;
}

function scope({ checked, status, summary }: OpenFile): string {
  if (status === "stopped") return "The listing was stopped, so the rest of the file is unchecked.";
  if (status !== "ready") return "The file is still being listed.";
  const fields = plural(summary?.fields ?? 0, "field");
  if (checked === "values") return `The headers and values of ${fields} were checked.`;
  if (checked) return `The headers of ${fields} were checked, but not the values.`;
  return "Only the file's framing has been checked so far.";
}

function FindingItem({ file, finding }: { file: number; finding: Finding }) {
  const { severity, code, message, field, offset, length, count } = finding;

  async function showPlace(first: number) {
    if (field !== null) await selectField(file, field);
    await showBytes(file, first, length);
  }

  async function showField(id: string) {
    await selectField(file, id);
    viewId.value = "details";
    document.getElementById("tab-details")?.focus();
  }

  return (
    <li class={`finding ${severity}`}>
      <Icon name={severity} />
      <p class="finding-message">
        <span class="visually-hidden">{severity}: </span>
        {message}
      </p>
      <p class="finding-links">
        <code class="muted">{code}</code>
        {count > 1 && <span class="badge">{formatCount(count)} times</span>}
        {field !== null && (
          <button type="button" class="finding-link" onClick={() => showField(field)}>
            {count > 1 ? "First in field" : "Field"} {field}
          </button>
        )}
        {offset !== null && (
          <button type="button" class="finding-link" onClick={() => showPlace(offset)}>
            Show {byteRange(offset, length ?? 1)}
          </button>
        )}
      </p>
    </li>
  );
}
