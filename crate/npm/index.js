import { readFileSync } from "node:fs";
import { initSync } from "./engine.js";

initSync({ module: readFileSync(new URL("engine_bg.wasm", import.meta.url)) });

// The rest of engine.js serves the page, and may change.
export { Checker, contourKm, fieldDbu } from "./engine.js";
