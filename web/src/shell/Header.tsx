import type { Severity } from "gridscope";
import type { OpenFile } from "../state/files";
import { viewId } from "../state/selection";
import { THEME_CHOICES, themeChoice } from "../state/theme";
import { Button } from "../ui/Button";
import { formatBytes, plural } from "../ui/format";
import { MenuItem, Popover } from "../ui/Popover";
import { dialog } from "./Dialogs";
import { chooseFiles, chooseFolder } from "./FileInput";
import logo from "./logo.svg?inline";
import { showLists } from "./Sidebar";
import { madeFiles } from "./samples";

const THEME_NAMES = { system: "Follow the system", light: "Light", dark: "Dark" };

export function Header({ file }: { file: OpenFile | undefined }) {
  return (
    <header class="header">
      <h1 class="brand">
        <img src={logo} alt="" width={22} height={22} />
        Gridscope
      </h1>
      {file && (
        <>
          <div class="header-open">
            <Button icon="plus" aria-label="Open files" onClick={chooseFiles}>
              <span class="wide-only">Open files</span>
            </Button>
            <Button icon="folder" label="Open a folder" onClick={chooseFolder} />
          </div>
          <SummaryLine file={file} />
        </>
      )}
      <div class="header-tools">
        <Button
          kind="quiet"
          icon="search"
          aria-label="Search tables"
          onClick={() => {
            dialog.value = "tables";
          }}
        >
          <span class="wide-only">Search tables</span>
        </Button>
        <Popover kind="quiet" icon="theme" iconOnly label="Theme">
          {(close) =>
            THEME_CHOICES.map((choice) => (
              <MenuItem
                key={choice}
                checked={themeChoice.value === choice}
                onClick={() => {
                  themeChoice.value = choice;
                  close();
                }}
              >
                {THEME_NAMES[choice]}
              </MenuItem>
            ))
          }
        </Popover>
        <Button
          kind="quiet"
          icon="note"
          label="About"
          onClick={() => {
            dialog.value = "about";
          }}
        />
      </div>
    </header>
  );
}

function SummaryLine({ file }: { file: OpenFile }) {
  const { name, summary, status } = file;
  const parts = summary && [
    summary.product,
    summary.format !== "smap_qa" &&
      plural(summary.fields, "field") + (status === "ready" ? "" : " so far"),
    formatBytes(summary.size),
  ];
  return (
    <p class="summary" data-testid="summary">
      <strong class="truncate" title={name}>
        {name}
      </strong>
      <span class="truncate muted">{parts?.filter(Boolean).join(" · ")}</span>
      {file.parts.some((part) => madeFiles.has(part)) && <span class="badge">made sample</span>}
      <FindingCount file={file} severity="error" />
      <FindingCount file={file} severity="warning" />
    </p>
  );
}

function FindingCount({ file, severity }: { file: OpenFile; severity: Severity }) {
  const count = file.findings.filter((finding) => finding.severity === severity).length;
  if (count === 0) return null;
  return (
    <button
      type="button"
      class={`badge ${severity}`}
      onClick={() => {
        viewId.value = "findings";
        showLists(false);
      }}
    >
      {plural(count, severity)}
    </button>
  );
}
