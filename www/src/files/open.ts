// Sends whatever is dropped, picked or pasted to the reader that it is for.

import { signal } from "@preact/signals";
import { engine, reference, type FileKind, type NamedBlob, type Plane } from "../engine/engine.ts";
import { messageOf } from "../engine/errors.ts";
import { openList } from "../state/list.ts";
import { attempt, complain, notice, tell } from "../state/notices.ts";
import { openPattern } from "../state/pattern.ts";
import { joinParts, partsInPage } from "../state/study-parts.ts";
import { change, study, undo } from "../state/study.ts";
import { fileWorker } from "../state/workers.ts";
import { whatWasDropped } from "./folders.ts";
import { openStudy } from "./study-file.ts";
import { firstFew, named, openTerrain, terrainAmong } from "./terrain-files.ts";

const PASTED = "the pasted text";

export const isDragging = signal(false);

const textOf = (file: File): Promise<string> => fileWorker.call("decodeText", file);

async function readPattern(file: File, plane: Plane): Promise<void> {
  openPattern({ text: await textOf(file), name: file.name === PASTED ? "" : file.name }, plane);
}

/** What a button may ask a file to be read as. */
export type Wanted = FileKind | "elevation";

const readers: Record<Wanted, (file: File) => Promise<void>> = {
  study: async (file) => openStudy(file.name, engine.readStudy(await textOf(file))),
  async page(file) {
    const parts = partsInPage(await textOf(file));
    if (parts.length === 0) throw new Error("It is a copy of this tool with no study in it.");
    openStudy(file.name, joinParts(parts.map((text) => engine.readStudy(text))));
  },
  pattern: (file) => readPattern(file, "azimuth"),
  elevation: (file) => readPattern(file, "elevation"),
  list: async (file) => openList(await fileWorker.call("listSource", file.name, file)),
  unknown() {
    throw new Error(
      "It is not a pattern, terrain, a list or a study. From a PDF, copy the table and paste it.",
    );
  },
  async terrain(file) {
    const [fault] = (await openTerrain([named(file)])).faults;
    if (fault) throw new Error(fault);
  },
  async waivers(file) {
    const [text, hadList] = [await textOf(file), study.value.waivers !== null];
    const summary = engine.describeWaivers(text);
    change({ waivers: { name: file.name, text } });
    tell(
      `Waiver list loaded: ${summary}.`,
      hadList ? { label: "Go back to the earlier list", run: undo } : undefined,
    );
  },
};

async function openFile(file: File, wanted?: Wanted): Promise<void> {
  if (file.size > reference.most_file_bytes) {
    throw new Error(
      `A file may be at most ${reference.most_file_bytes / 1e6} MB, and this is ${Math.ceil(file.size / 1e6)} MB.`,
    );
  }
  const reading = { text: `Reading ${file.name}…` };
  notice.value = reading;
  await readers[wanted ?? (await fileWorker.call("kindOf", file.name, file))](file);
  if (notice.value === reading) notice.value = null;
}

/** Without `wanted`, each file is recognized by its content. */
export async function openFiles(files: File[], wanted?: Wanted): Promise<void> {
  const terrain = wanted === "terrain" ? files : wanted ? [] : terrainAmong(files);
  const faults = terrain.length > 0 ? (await openTerrain(terrain.map(named))).faults : [];
  for (const file of files.filter((each) => !terrain.includes(each))) {
    await openFile(file, wanted).catch((error: unknown) => {
      const message = messageOf(error);
      faults.push(message.startsWith(file.name) ? message : `Could not open ${file.name}. ${message}`);
    });
  }
  if (faults.length > 0) complain(firstFew(faults, " "));
}

export async function openFolder(files: NamedBlob[]): Promise<void> {
  const inOrder = files.toSorted((one, other) => (one.path < other.path ? -1 : 1));
  const { loaded, faults } = await openTerrain(inOrder, true);
  if (faults.length > 0) complain(firstFew(faults, " "));
  else if (loaded === 0) complain("The folder holds no .hgt, GeoTIFF or BIL file.");
}

async function openDropped(dropped: DataTransfer): Promise<void> {
  const { files, inFolders } = whatWasDropped(dropped);
  if (inFolders) await openFolder(await inFolders);
  await openFiles(files);
}

export function openText(text: string, wanted?: FileKind): Promise<void> {
  return openFiles([new File([text], PASTED)], wanted);
}

function paste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData("text/plain").trim() ?? "";
  const target = event.target as Element;
  // A one-line field has no use for a whole page or table.
  const leastLines = target.matches("input") ? 4 : 2;
  if (target.matches("textarea") || text.split("\n").length < leastLines) return;
  event.preventDefault();
  void openText(text);
}

export function acceptDropsAndPastes(): void {
  addEventListener("paste", paste);
  addEventListener("dragover", (event) => {
    isDragging.value = event.dataTransfer?.types.includes("Files") ?? false;
    if (isDragging.value) event.preventDefault();
  });
  addEventListener("dragleave", (event) => {
    if (!event.relatedTarget) isDragging.value = false;
  });
  addEventListener("drop", (event) => {
    isDragging.value = false;
    const dropped = event.dataTransfer;
    if (!dropped?.files.length) return;
    event.preventDefault();
    void attempt(() => openDropped(dropped));
  });
}
