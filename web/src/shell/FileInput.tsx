import { createRef } from "preact";
import { addFiles } from "../state/opening";
import { isHidden } from "./dropped";

const filesInput = createRef<HTMLInputElement>();

export function chooseFiles() {
  filesInput.current?.click();
}

export function chooseFolder() {
  const input = document.createElement("input");
  input.type = "file";
  input.webkitdirectory = true;
  input.onchange = () => take(input);
  input.click();
}

function take(input: HTMLInputElement) {
  const chosen = Array.from(input.files ?? []);
  // So that choosing the same file again, after closing it, is a change too.
  input.value = "";
  void addFiles(chosen.filter((file) => !file.webkitRelativePath.split("/").some(isHidden)));
}

/** The browser's own chooser, which the Open buttons press. */
export function FileInput() {
  return (
    <input
      ref={filesInput}
      type="file"
      multiple
      class="visually-hidden"
      tabIndex={-1}
      aria-hidden="true"
      onChange={(event) => take(event.currentTarget)}
    />
  );
}
