// A fixed piece of work, timed beside each measurement, that says how fast the machine is just now.

import { createHash } from "node:crypto";

/** The yardstick is 2,000 MD5 digests of 1 MiB. Targets are set for a machine on which it takes this long. */
export const REFERENCE_S = 3.5;
const [DIGESTS, SAMPLED] = [2000, 200];
const FRESH_MS = 2000;
const BLOCK = Buffer.alloc(1 << 20);

function sample() {
  const [started, cpuBefore] = [performance.now(), process.cpuUsage()];
  for (let digest = 0; digest < SAMPLED; digest++) createHash("md5").update(BLOCK).digest();
  const [{ user, system }, ended] = [process.cpuUsage(cpuBefore), performance.now()];
  const whole = DIGESTS / SAMPLED;
  return { ended, wallS: (whole * (ended - started)) / 1e3, cpuS: (whole * (user + system)) / 1e6 };
}

export const samples = [sample()];

/** The yardstick's seconds, by the clock and of CPU time: the mean from before and after the latest work. */
export function yardstick() {
  if (performance.now() - samples.at(-1).ended > FRESH_MS) samples.push(sample());
  const [before, after = before] = samples.slice(-2);
  return { wallS: (before.wallS + after.wallS) / 2, cpuS: (before.cpuS + after.cpuS) / 2 };
}
