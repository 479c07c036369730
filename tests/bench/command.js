// Runs the command, and measures it. Linux only.

import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { COMMAND } from "../support/official-files.js";

export async function seconds(work) {
  const started = performance.now();
  await work();
  return (performance.now() - started) / 1000;
}

/** The user and system time of every child that has ended, in hundredths of a second. */
function childTicks() {
  const fields = readFileSync("/proc/self/stat", "utf8").split(") ")[1].split(" ");
  return Number(fields[13]) + Number(fields[14]);
}

export async function runCommand(words, input = "", status = 0) {
  const [ticks, child] = [childTicks(), spawn(COMMAND, words, { stdio: ["pipe", "ignore", "pipe"] })];
  const notes = text(child.stderr);
  child.stdin.end(input);
  let peakMb = 0;
  const watch = setInterval(() => {
    const kilobytes = readFileSync(`/proc/${child.pid}/status`, "utf8").match(/VmHWM:\s*(\d+)/)?.[1];
    peakMb = Math.max(peakMb, ((kilobytes ?? 0) * 1024) / 1e6);
  }, 5);
  const took = await seconds(() => new Promise((done) => child.on("exit", () => done(clearInterval(watch)))));
  if (child.exitCode > status || child.signalCode)
    throw new Error(`${words.join(" ")} failed: ${await notes}`);
  return { took, cpuS: (childTicks() - ticks) / 100, peakMb, notes: await notes };
}
