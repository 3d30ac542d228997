import { useEffect, useState } from "preact/hooks";
import { report } from "../state/messages";
import { addFiles } from "../state/opening";
import { Icon } from "../ui/Icon";
import { droppedFiles } from "./dropped";

/** Makes the whole window take dropped files, and says so while some are dragged over it. */
export function DropTarget() {
  // Entering a child comes before leaving its parent, so count.
  const [depth, setDepth] = useState(0);

  useEffect(() => {
    const listening = new AbortController();
    const on = (
      type: `drag${"enter" | "leave" | "over"}` | "drop",
      act: (t: DataTransfer) => void,
    ) =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes("Files")) return;
          event.preventDefault();
          act(event.dataTransfer);
        },
        { signal: listening.signal },
      );
    on("dragenter", () => setDepth((now) => now + 1));
    on("dragleave", () => setDepth((now) => Math.max(0, now - 1)));
    on("dragover", (transfer) => {
      transfer.dropEffect = "copy";
    });
    on("drop", (transfer) => {
      setDepth(0);
      droppedFiles(transfer).then(addFiles, report);
    });
    return () => listening.abort();
  }, []);

  if (depth === 0) return null;
  return (
    <div class="drop-target">
      <Icon name="upload" />
      Drop to open
    </div>
  );
}
