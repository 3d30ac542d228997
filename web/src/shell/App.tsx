import "./shell.css";
import { useSignalEffect } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { stepOnArrowKeys } from "../list/keys";
import { currentFile } from "../state/files";
import { Dialogs } from "./Dialogs";
import { DropTarget } from "./DropTarget";
import { FileInput } from "./FileInput";
import { Header } from "./Header";
import { Sidebar } from "./Sidebar";
import { Status } from "./Status";
import { Viewer } from "./Viewer";
import { Welcome } from "./Welcome";

export function App() {
  const file = currentFile.value;
  useEffect(stepOnArrowKeys, []);
  useSignalEffect(() => {
    document.title = currentFile.value ? `${currentFile.value.name} · Gridscope` : "Gridscope";
  });
  return (
    <div class="app">
      <Header file={file} />
      {file ? (
        <div class="workspace">
          <Sidebar file={file} />
          <Viewer file={file} />
        </div>
      ) : (
        <Welcome />
      )}
      <Status />
      <Dialogs />
      <DropTarget />
      <FileInput />
    </div>
  );
}
