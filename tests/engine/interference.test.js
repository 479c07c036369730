// TVStudy's scenarios, through the WebAssembly build and the command.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { Checker } from "../../crate/npm/index.js";
import { COMMAND } from "../support/official-files.js";
import { NO_SAMPLES } from "../support/project.js";
import { dataFlags, loadInto, scenarioFiles } from "../support/scenarios.js";

const command = (...words) => spawnSync(COMMAND, words, { encoding: "utf8", maxBuffer: 1e8 });

function assertMatches({ interference }, expected) {
  const assertSame = (found, wanted) => {
    for (const key of Object.keys(wanted))
      if (key !== "scenarios") assert.equal(found[key], wanted[key], key);
  };
  const find = (fileNumber) => interference.records.find((record) => record.file_number === fileNumber);
  assert.equal(interference.records.length, expected.records.length + expected.harmless.length);
  for (const record of expected.records) assertSame(find(record.file_number), record);
  for (const fileNumber of expected.harmless) assertSame(find(fileNumber), { outcome: "pass", percent: 0 });
  assertSame(interference.incoming, expected.incoming);
}

for (const name of ["hudson-busy", "hills-fifteen-stations-vhf-high", "cascades-co-full-power"]) {
  test(`${name} matches TVStudy in WebAssembly and in the command`, { skip: NO_SAMPLES }, () => {
    const { proposal, expected, files } = scenarioFiles(name);
    const result = loadInto(new Checker(), files).check(proposal);
    assertMatches(result, expected);
    const [one, many] = ["1", "4"].map((threads) =>
      command("check", files.proposal, ...dataFlags(files), "--json", "--threads", threads),
    );
    assert.equal(one.stdout, many.stdout);
    // Not TVStudy's own verdict, which fails mutual exclusivity too: that is a caution here.
    assert.equal(
      one.status,
      expected.records.some((record) => record.percent >= record.limit_percent) ? 1 : 0,
    );
    assertMatches(JSON.parse(one.stdout)[0], expected);
    assert.equal(JSON.parse(one.stdout)[0].summary, result.summary);
    assert.equal(/mutually exclusive/.test(result.summary), expected.incoming.mutually_exclusive);
  });
}

test("the package and the command rank channels alike", { skip: NO_SAMPLES }, () => {
  const { proposal, files } = scenarioFiles("hudson-co-class-a");
  const ranks = loadInto(new Checker(), files).rankChannels(proposal);
  assert.deepEqual(
    JSON.parse(command("channels", files.proposal, ...dataFlags(files), "--json").stdout),
    ranks,
  );
  assert.equal(ranks.find((rank) => rank.channel === proposal.channel).limited_by, "74.793(g)");
  assert.match(command("channels", files.proposal).stderr, /needs the other TV stations/);
});

test(
  "the report has TVStudy's tables on request, and names its cells and profiles",
  { skip: NO_SAMPLES },
  () => {
    const { files } = scenarioFiles("hudson-co-class-a");
    const check = (...flags) => command("check", files.proposal, ...dataFlags(files), ...flags);
    assert.doesNotMatch(check().stdout, /Unique IX/);
    assert.match(
      check("--tables", "--cell-km", "2", "--profile-km", "0.5").stdout,
      /2 km cells.* every 0\.5 km[^]*Unique IX/,
    );
    assert.match(check("--cell-km", "3").stderr, /Cell size 3 must be 0.5, 1 or 2 km/);
  },
);
