import type { TargetedKeyboardEvent } from "preact";
import { actions, type View, views } from "../slots";
import type { OpenFile } from "../state/files";
import { closeFiles } from "../state/opening";
import { viewId } from "../state/selection";
import { Boundary } from "../ui/Boundary";
import { Button } from "../ui/Button";
import { Empty } from "../ui/Notice";
import { chooseFiles } from "./FileInput";
import { Heading } from "./Heading";

/** The field's heading, the tabs, and the view that is chosen among them. */
export function Viewer({ file }: { file: OpenFile }) {
  const isReadable = file.summary !== undefined && file.summary.format !== "unknown";
  const fitting = isReadable ? views.filter((view) => view.fits(file)) : [];
  const view = fitting.find(({ id }) => id === viewId.value) ?? fitting[0];
  return (
    <main class="viewer">
      <Heading file={file} />
      {view ? (
        <>
          <div class="tab-bar">
            <Tabs fitting={fitting} shown={view} />
            {actions.map((Action) => (
              <Action key={Action} file={file} />
            ))}
          </div>
          <div id="view" class="view" role="tabpanel" aria-labelledby={`tab-${view.id}`}>
            <Boundary key={view.id}>
              <view.Component file={file} />
            </Boundary>
          </div>
        </>
      ) : (
        <Unreadable file={file} />
      )}
    </main>
  );
}

function Tabs({ fitting, shown }: { fitting: View[]; shown: View }) {
  function moveOnArrows(event: TargetedKeyboardEvent<HTMLElement>) {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const next = step && fitting.at((fitting.indexOf(shown) + step) % fitting.length);
    if (!next) return;
    event.preventDefault();
    viewId.value = next.id;
    document.getElementById(`tab-${next.id}`)?.focus();
  }
  return (
    <div class="tabs" role="tablist" aria-label="Views" onKeyDown={moveOnArrows}>
      {fitting.map((view) => (
        <button
          key={view.id}
          id={`tab-${view.id}`}
          type="button"
          role="tab"
          aria-selected={view === shown}
          aria-controls="view"
          tabIndex={view === shown ? 0 : -1}
          onClick={() => {
            viewId.value = view.id;
          }}
        >
          {view.label}
        </button>
      ))}
    </div>
  );
}

function Unreadable({ file }: { file: OpenFile }) {
  if (file.status !== "failed") return <Empty title="Reading the file…" />;
  return (
    <Empty title="This file cannot be read">
      <p role="alert">{file.error}</p>
      <div class="row">
        <Button kind="primary" onClick={chooseFiles}>
          Open another
        </Button>
        <Button onClick={() => closeFiles([file.id])}>Close it</Button>
      </div>
    </Empty>
  );
}
