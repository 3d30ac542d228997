import { signal } from "@preact/signals";
import { FieldList } from "../list/FieldList";
import { FileList } from "../list/FileList";
import type { OpenFile } from "../state/files";
import { Boundary } from "../ui/Boundary";
import { Button } from "../ui/Button";
import { UserTable } from "./UserTable";

/** On a narrow screen the lists take the viewer's place while this is set. */
const listsAreOpen = signal(false);

/** Swaps the lists and the viewer, and takes the focus along since what had it is now hidden. */
export function showLists(isOpen: boolean) {
  if (listsAreOpen.peek() === isOpen) return;
  listsAreOpen.value = isOpen;
  requestAnimationFrame(() =>
    document.getElementById(isOpen ? "close-lists" : "open-lists")?.focus(),
  );
}

const closeLists = () => showLists(false);

export function Sidebar({ file }: { file: OpenFile }) {
  return (
    <nav class={listsAreOpen.value ? "sidebar open" : "sidebar"} aria-label="Files and fields">
      <Button
        id="close-lists"
        class="narrow-only sidebar-back"
        kind="quiet"
        icon="left"
        onClick={closeLists}
      >
        Back to the view
      </Button>
      <FileList current={file} />
      <UserTable />
      {!!file.summary?.fields && (
        <Boundary>
          <FieldList file={file} known={file.summary.fields} onPick={closeLists} />
        </Boundary>
      )}
    </nav>
  );
}
