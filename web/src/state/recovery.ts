/** Opens the files again when a new worker has taken the place of one that died or was ended. */

import { batch } from "@preact/signals";
import type { Restart } from "../worker/client";
import { currentFileId, files, type OpenFile } from "./files";
import { notify } from "./messages";
import { listWaitingFiles, restoreUserTable } from "./opening";
import { selectField, selection, show } from "./selection";

/** A file that is on show for this many crashes is given up, so that restarting cannot loop. */
const MOST_CRASHES = 3;

const crashes = new Map<number | undefined, number>();

export async function recover({ crash, wasBusy }: Restart) {
  const current = currentFileId.peek();
  const shown = selection.peek();
  if (crash) {
    crashes.set(current, (crashes.get(current) ?? 0) + 1);
    notify(`The reader stopped (${crash}) and was started again.`, "error");
  }
  restoreUserTable();
  batch(() => {
    show(current, undefined);
    files.value = files.peek().map(reopened);
  });
  await listWaitingFiles();
  // Drawing the field again could stop the new worker just as it stopped the old one.
  if (shown && !wasBusy && !selection.peek())
    await selectField(shown.file, shown.field, shown.slice);
}

function reopened(file: OpenFile): OpenFile {
  if (file.status === "failed") return file;
  if ((crashes.get(file.id) ?? 0) < MOST_CRASHES) {
    return { ...file, status: "waiting", summary: undefined };
  }
  return { ...file, status: "failed", summary: undefined, error: "It keeps stopping the reader." };
}
