/** Gathers the files of a drop, going into folders. */

const MOST_FILES = 10_000;

/** `.DS_Store` and its kind, which the user did not mean to open with a folder. */
export function isHidden(name: string): boolean {
  return name.startsWith(".") || name === "Thumbs.db" || name === "desktop.ini";
}

export async function droppedFiles(transfer: DataTransfer): Promise<File[]> {
  // The items are gone once the event has been handled, so take them all before waiting.
  const items = Array.from(transfer.items, (item) => ({
    entry: item.webkitGetAsEntry(),
    file: item.getAsFile(),
  }));
  const files: File[] = [];
  for (const { entry, file } of items) {
    if (entry?.isDirectory) await gather(entry as FileSystemDirectoryEntry, files);
    else if (file) files.push(file);
  }
  return files;
}

async function gather(folder: FileSystemDirectoryEntry, files: File[]) {
  const reader = folder.createReader();
  const nextBatch = () => new Promise<FileSystemEntry[]>(reader.readEntries.bind(reader));
  for (let batch = await nextBatch(); batch.length > 0; batch = await nextBatch()) {
    for (const entry of batch.filter(({ name }) => !isHidden(name))) {
      if (files.length >= MOST_FILES) {
        throw new Error(`The folder holds more than ${MOST_FILES} files. Drop a part of it.`);
      }
      if (entry.isDirectory) await gather(entry as FileSystemDirectoryEntry, files);
      else files.push(await fileOf(entry as FileSystemFileEntry));
    }
  }
}

function fileOf(entry: FileSystemFileEntry): Promise<File> {
  return new Promise((resolve, reject) => entry.file(resolve, reject));
}
