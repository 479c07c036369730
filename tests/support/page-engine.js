// The page's engine in Node, and files as its data worker hands them over.

import { openSync, readFileSync, readSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "./project.js";

export async function loadEngine() {
  const binding = await import(pathToFileURL(join(ROOT, "www/generated/engine.js")));
  const { memory } = binding.initSync({ module: readFileSync(join(ROOT, "www/generated/engine_bg.wasm")) });
  return { ...binding, memory };
}

export function handleOf(path) {
  const descriptor = openSync(path);
  const read = (start, end) => {
    const bytes = new Uint8Array(end - start);
    return bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, start));
  };
  return { name: basename(path), size: statSync(path).size, read };
}
