// Lists the files in a dropped folder.

import type { NamedBlob } from "../engine/engine.ts";

const MOST_FILES = 20_000;

async function collect(entry: FileSystemEntry, found: NamedBlob[]): Promise<void> {
  if (found.length >= MOST_FILES) {
    throw new Error(`A folder may hold at most ${MOST_FILES.toLocaleString("en-US")} files. Drop a smaller one.`);
  }
  if (entry.isFile) {
    const blob = await new Promise<File>((done, fail) => (entry as FileSystemFileEntry).file(done, fail));
    found.push({ path: entry.fullPath.slice(1), blob });
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  // The browser gives a hundred at a time.
  const next = (): Promise<FileSystemEntry[]> => new Promise((done, fail) => reader.readEntries(done, fail));
  for (let batch = await next(); batch.length > 0; batch = await next()) {
    for (const inner of batch) await collect(inner, found);
  }
}

/** With those in its own folders. */
export async function filesIn(folder: FileSystemEntry): Promise<NamedBlob[]> {
  const found: NamedBlob[] = [];
  await collect(folder, found).catch((cause: unknown) => {
    if (!(cause instanceof DOMException)) throw cause;
    throw new Error(`The browser would not list ${folder.name}. Use "Open a folder…" instead.`, { cause });
  });
  return found;
}
