// Prints the CPU seconds of four studies in the npm package, for the scenario given as JSON.

import { Checker } from "../../crate/npm/index.js";
import { loadInto } from "./scenarios.js";

const { proposal, files } = JSON.parse(process.argv[2]);

function once() {
  const [before, checker] = [process.cpuUsage(), new Checker()];
  const { interference } = loadInto(checker, files).check(proposal);
  const { user, system } = process.cpuUsage(before);
  checker.free();
  if (interference.records.length === 0) throw new Error("No record was studied.");
  return (user + system) / 1e6;
}

console.log(JSON.stringify(Array.from({ length: 4 }, once)));
