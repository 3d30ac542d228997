import type { TargetedKeyboardEvent, TargetedMouseEvent } from "preact";
import { files, type OpenFile } from "../state/files";
import { closeFiles } from "../state/opening";
import { selectFile } from "../state/selection";
import { Button } from "../ui/Button";
import { formatCount, plural } from "../ui/format";
import { Icon } from "../ui/Icon";
import { VirtualList } from "../ui/VirtualList";
import { listSteps } from "./keys";

const ROW_HEIGHT = 30;
const MOST_ROWS = 5.5;

export function FileList({ current }: { current: OpenFile }) {
  const all = files.value;
  const place = all.findIndex(({ id }) => id === current.id);
  const failed = all.filter(({ status }) => status === "failed").length;

  function onKeyDown(event: TargetedKeyboardEvent<HTMLElement>) {
    const steps = listSteps(event.key);
    const next = steps && all[Math.max(0, Math.min(all.length - 1, place + steps))];
    if (next) void selectFile(next.id);
    else if (event.key === "Delete") closeFiles([current.id]);
    else return;
    event.preventDefault();
  }

  function onClick({ target }: TargetedMouseEvent<HTMLElement>) {
    const id = Number((target as Element).closest<HTMLElement>("[data-file]")?.dataset.file);
    if (!id) return;
    if ((target as Element).closest(".file-close")) closeFiles([id]);
    else void selectFile(id);
  }

  return (
    <div class="files">
      <div class="files-head">
        <h2>{plural(all.length, "file")}</h2>
        {failed > 0 && <span class="badge error">{formatCount(failed)} unreadable</span>}
        <Button kind="quiet" onClick={() => closeFiles(all.map(({ id }) => id))}>
          {all.length > 1 ? "Close all" : "Close"}
        </Button>
      </div>
      <VirtualList
        role="listbox"
        aria-label="Files"
        aria-activedescendant={`file-${current.id}`}
        tabIndex={0}
        style={{ flex: `0 0 ${Math.min(all.length, MOST_ROWS) * ROW_HEIGHT}px` }}
        count={all.length}
        rowHeight={ROW_HEIGHT}
        reveal={place}
        onKeyDown={onKeyDown}
        onClick={onClick}
      >
        {(first, end) =>
          all
            .slice(first, end)
            .map((file) => <FileRow key={file.id} file={file} isCurrent={file === current} />)
        }
      </VirtualList>
    </div>
  );
}

function FileRow({ file, isCurrent }: { file: OpenFile; isCurrent: boolean }) {
  const { id, name, status, summary } = file;
  const isFaulty =
    status === "failed" || file.findings.some(({ severity }) => severity === "error");
  return (
    // biome-ignore lint/a11y/useFocusableInteractive: the list keeps the focus and points at its row.
    <div
      id={`file-${id}`}
      class={isFaulty ? "file-row error" : "file-row"}
      role="option"
      aria-selected={isCurrent}
      data-file={id}
      title={file.error ?? name}
    >
      <Icon name={isFaulty ? "error" : "file"} />
      <span class="file-name truncate">
        <bdi dir="ltr">{name}</bdi>
      </span>
      {status === "failed" && <span class="visually-hidden">cannot be read</span>}
      <span class="muted small">
        {status === "waiting" ? "…" : !!summary?.fields && formatCount(summary.fields)}
      </span>
      <span class="file-close" title="Close this file (Delete)">
        <Icon name="close" />
      </span>
    </div>
  );
}
