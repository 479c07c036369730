// The reference cases, through the WebAssembly build.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Checker, contourKm, fieldDbu } from "../../crate/npm/index.js";
import { casePath, cases, NO_SAMPLES, samplePath } from "../support/project.js";

function agrees(key, expected, actual, fieldDb) {
  if (typeof expected === "number") {
    const fixed = { field_dbu: fieldDb, edge_km: 0.02, ground_m: 1, haat_every_45_deg_m: 1 }[key] ?? 0;
    return (
      typeof actual === "number" &&
      Math.abs(expected - actual) <= (key.endsWith("_km2") ? Math.max(2, 0.005 * expected) : fixed)
    );
  }
  if (Array.isArray(expected))
    return (
      expected.length === actual?.length &&
      expected.every((each, index) => agrees(key, each, actual[index], fieldDb))
    );
  if (typeof expected === "object")
    return Object.entries(expected).every(([name, each]) => agrees(name, each, actual?.[name], fieldDb));
  return expected === actual;
}

function replay(checker, file, count, fieldDb) {
  const all = cases(file);
  assert.equal(all.length, count);
  const mismatches = all.filter(({ proposal, expected }) => {
    const result = checker.check(proposal);
    return !agrees(
      "",
      expected,
      { ...result, haat_every_45_deg_m: result.haat_m?.filter((_, index) => index % 45 === 0) },
      fieldDb,
    );
  });
  assert.deepEqual(
    mismatches.map(({ proposal }) => proposal.name),
    [],
  );
}

test("sites", () => replay(new Checker(), "cases-74709.json", 337, 0.05));

test("networks", () => replay(new Checker(), "cases-74720.json", 18, 0.05));

test("sites on terrain", { skip: NO_SAMPLES }, () => {
  const checker = new Checker();
  checker.addTerrain("N41W074.hgt", readFileSync(samplePath("terrain/N41W074.hgt")));
  replay(checker, "cases-terrain.json", 8, 0.2);
});

test("the FCC's curves calculator, and back from the field to the distance", () => {
  const lines = readFileSync(casePath("curve-points.csv"), "utf8").trim().split("\n").slice(1);
  assert.equal(lines.length, 600);
  for (const line of lines) {
    const [channel, curve, km, haat, dbu] = line.split(",");
    assert.ok(Math.abs(fieldDbu(curve, +channel, 1, +haat, +km) - dbu) <= 0.02, line);
    assert.ok(contourKm(curve, +channel, 1, +haat, dbu - 0.02) >= km - 0.001, line);
  }
});

test("what JSON cannot hold is refused, as the command refuses it", () => {
  const site = { channel: 20, lat: 38.405, lon: -75.600556 };
  const refusal = (changes) => new Checker().check({ ...site, ...changes }).error;
  assert.match(refusal({ erp: 12 }), /"erp"/);
  assert.match(refusal({ erp_kw: NaN }), /NaN/);
  assert.match(refusal({ erp_kw: Infinity }), /ERP|erp_kw/);
  assert.match(refusal({ lat: 95 }), /95.*90/);
  assert.throws(() => new Checker().checkFile(Buffer.from('{"channel": 20,')), /JSON/);
});
