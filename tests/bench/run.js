// Measures the speed targets in Chromium. docs/performance.md gives the method.

import { chromium } from "@playwright/test";
import { cpus } from "node:os";
import { chromiumOptions, NO_SAMPLES } from "../support/project.js";
import { measureEngine } from "./engine.js";
import { measureFiles } from "./files.js";
import { measurePage } from "./page.js";

function report(work, measured, target, unit) {
  const isMet = target === null || measured <= target;
  if (!isMet) process.exitCode = 1;
  const shown = (value) =>
    `${Number(value.toPrecision(3)).toLocaleString("en-US", { maximumFractionDigits: 3 })} ${unit}`;
  console.log(
    `| ${work} | ${shown(measured)}${isMet ? "" : " MISSED"} | ${target === null ? "" : shown(target)} |`,
  );
}

const launch = () => chromium.launch(chromiumOptions());
const browser = await launch();
console.log(`${cpus()[0].model}, ${cpus().length} cores, Chromium ${browser.version()}`);
if (NO_SAMPLES) console.log(`The waiver list is skipped: ${NO_SAMPLES}.`);
console.log("\n| Work | Measured | Target |\n|---|---|---|");
await measureEngine(browser, report);
await measurePage(browser, report);
await browser.close();
await measureFiles(launch, report);
