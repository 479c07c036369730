// One row of the table, judged against its target.

import { REFERENCE_S, yardstick } from "./yardstick.js";

const TIME_UNITS = ["ns", "µs", "ms", "s"];

export const HEADER = "| Work | Measured | Target | TVStudy | Ours ÷ TVStudy |\n|---|---|---|---|---|";

/**
 * `target` is a most, or null. A time's target, and `tvstudy`, its time for the same work, are for the
 * reference machine and are scaled by the yardstick. `yardstickS` names another reference, and
 * `isCpuTime` marks a time that waiting for a core does not lengthen.
 */
export function report(work, measured, target, unit, { tvstudy, yardstickS = REFERENCE_S, isCpuTime } = {}) {
  if (!Number.isFinite(measured)) throw new Error(`${work}: ${measured} is not a measurement.`);
  const scale = TIME_UNITS.includes(unit) ? yardstick()[isCpuTime ? "cpuS" : "wallS"] / yardstickS : 1;
  const isMet = target === null || measured <= target * scale;
  if (!isMet) process.exitCode = 1;
  const figure = (value) =>
    Number(value.toPrecision(3)).toLocaleString("en-US", { maximumFractionDigits: 4 });
  const shown = (value) => `${figure(value)} ${unit}`;
  const cells = [
    work,
    shown(measured) + (isMet ? "" : " MISSED"),
    target === null ? "" : shown(target * scale),
    ...(tvstudy ? [shown(tvstudy * scale), figure(measured / (tvstudy * scale))] : ["", ""]),
  ];
  console.log(`| ${cells.join(" | ")} |`);
}
