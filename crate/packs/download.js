// Downloads a large file, and carries on from where an earlier try stopped.

import {
  createWriteStream,
  existsSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { pipeline } from "node:stream/promises";

const TRIES_WITHOUT_PROGRESS = 3;
const STALL_MS = 60_000;

const sizeOf = (path) => statSync(path, { throwIfNoEntry: false })?.size ?? 0;

/** No file is ever left at `path` unless it is whole. */
export async function download(url, path) {
  const [part, tag] = [`${path}.part`, `${path}.tag`];
  for (let idleTries = 0, furthest = sizeOf(part); ;) {
    try {
      await fetchRest(url, part, tag);
      renameSync(part, path);
      rmSync(tag, { force: true });
      return;
    } catch (error) {
      idleTries = sizeOf(part) > furthest ? 0 : idleTries + 1;
      furthest = Math.max(furthest, sizeOf(part));
      if (error.isFinal || idleTries >= TRIES_WITHOUT_PROGRESS) {
        throw new Error(`${url}: ${error.cause?.message ?? error.message}`, { cause: error });
      }
      await new Promise((resume) => setTimeout(resume, 250 * idleTries));
    }
  }
}

async function fetchRest(url, part, tag) {
  // The dump changes daily, so a part is only continued if the server vouches that it has not.
  const version = existsSync(tag) ? readFileSync(tag, "utf8") : "";
  const start = version ? sizeOf(part) : 0;
  const resuming = start > 0 ? { Range: `bytes=${start}-`, "If-Range": version } : {};
  const stall = new AbortController();
  const timer = setTimeout(() => stall.abort(new Error("the server stopped answering")), STALL_MS);
  try {
    const response = await fetch(url, {
      headers: { "Accept-Encoding": "identity", ...resuming },
      signal: stall.signal,
    });
    const isRest =
      response.status === 206 && response.headers.get("Content-Range")?.startsWith(`bytes ${start}-`);
    if (!isRest && response.status !== 200) {
      await response.body?.cancel();
      const isBadRange = [206, 416].includes(response.status);
      if (isBadRange) rmSync(tag, { force: true });
      const isFinal = !isBadRange && response.status < 500 && response.status !== 429;
      throw Object.assign(new Error(`the server answered ${response.status}`), { isFinal });
    }
    if (!isRest) {
      writeFileSync(part, "");
      const strongTag = response.headers.get("ETag")?.match(/^".*/)?.[0];
      writeFileSync(tag, strongTag ?? response.headers.get("Last-Modified") ?? "");
    }
    async function* watched(chunks) {
      for await (const chunk of chunks) {
        timer.refresh();
        yield chunk;
      }
    }
    await pipeline(response.body, watched, createWriteStream(part, { flags: "a" }));
  } finally {
    clearTimeout(timer);
  }
}
