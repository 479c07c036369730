// `make data`: downloads the official station and census files, and writes the national packs and their index.
// `node crate/packs/build.js [stations] [people]`. docs/data.md lists the settings.

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { download } from "./download.js";

const fromRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const setting = (name, standard) => process.env[name] || standard;

const LMS_URL = setting("LMS_URL", "https://enterpriseefiling.fcc.gov/dataentry/api/download/dbfile");
const CENSUS_URL = setting("CENSUS_URL", "https://www2.census.gov");
const PACKS = setting("PACKS", fromRoot("www/packs"));
const DOWNLOADS = setting("DOWNLOADS", fromRoot("target/downloads"));
const COMMAND = setting("SITECHECK", fromRoot("target/release/lptv-sitecheck"));
/** A new station pack under this share of the last one's records or size is taken for a faulty dump. */
const LEAST_SHARE = 0.8;
/** These have no redistricting file, and their TIGER files may hold no counts. */
const ISLAND_AREAS = ["AS", "GU", "MP", "VI"];

const STATES = [
  ...readFileSync(fromRoot("crate/src/outlines/states.rs"), "utf8").matchAll(
    /state\((\d+), "(\w+)", "(.+)"\)/g,
  ),
].map(([, fips, postal, name]) => ({ fips: fips.padStart(2, "0"), postal, name }));

const under = (base, path) => `${base.replace(/\/$/, "")}/${path}`;
const peopleFile = ({ postal }) => `people-${postal}.pack`;

/** Returns what the pack holds. */
function pack(input, output) {
  try {
    const options = { encoding: "utf8", stdio: "pipe" };
    return JSON.parse(execFileSync(COMMAND, ["pack", input, "--output", output, "--json"], options));
  } catch (error) {
    throw new Error(error.stderr?.trim() || error.message, { cause: error });
  }
}

/** Undefined for one that is absent or damaged. */
function held(file) {
  const [path, scratch] = [join(PACKS, file), join(DOWNLOADS, "reread.pack")];
  if (!existsSync(path)) return undefined;
  try {
    const bytes = readFileSync(path);
    return {
      ...pack(path, scratch),
      bytes: bytes.length,
      checksum: bytes.readUInt32LE(12).toString(16).padStart(8, "0"),
    };
  } catch (error) {
    console.error(error.message);
    return undefined;
  } finally {
    rmSync(scratch, { force: true });
  }
}

/** `objection` says why the new pack must not take the place of `file`, if there is a reason. */
async function replace(file, url, objection) {
  const [source, fresh] = [join(DOWNLOADS, basename(url)), join(PACKS, `.new-${file}`)];
  console.log(`Downloading ${url}`);
  await download(url, source);
  try {
    const summary = pack(source, fresh);
    const reason = objection(summary);
    if (reason) throw new Error(`${url}: ${reason}`);
    renameSync(fresh, join(PACKS, file));
    for (const { description, notes, cautions } of [...summary.stations, ...summary.population]) {
      console.log(
        `${file}, ${(summary.bytes / 1e6).toFixed(2)} MB, from ${description}.`,
        ...notes,
        ...cautions,
      );
    }
    return summary;
  } finally {
    for (const path of [source, fresh]) rmSync(path, { force: true });
  }
}

function refreshStations(last) {
  return replace("stations.pack", under(LMS_URL, "Current_LMS_Dump.zip"), ({ records, bytes }) => {
    if (records === 0) return "it holds no records.";
    const isMuchSmaller = last && (records < LEAST_SHARE * last.records || bytes < LEAST_SHARE * last.bytes);
    return (
      isMuchSmaller &&
      `${records} records in ${bytes} bytes is much smaller than the last pack's ${last.records} in ${last.bytes}. Remove that pack to accept it.`
    );
  });
}

/** The redistricting file is far smaller than the TIGER file, which has shapes. */
async function fetchPeople(state) {
  const { fips, postal, name } = state;
  const redistricting = `programs-surveys/decennial/2020/data/01-Redistricting_File--PL_94-171/${name.replaceAll(" ", "_")}/${postal.toLowerCase()}2020.pl.zip`;
  const tiger = `geo/tiger/TIGER2020/TABBLOCK20/tl_2020_${fips}_tabblock20.zip`;
  const from = (path) =>
    replace(
      peopleFile(state),
      under(CENSUS_URL, path),
      ({ states }) => !states.includes(postal) && `it holds only part of ${name}.`,
    );
  if (ISLAND_AREAS.includes(postal)) return from(tiger);
  return from(redistricting).catch((error) => {
    console.error(error.message);
    return from(tiger);
  });
}

function writeIndex(summaries) {
  const packs = [...summaries]
    .filter(([, { summary }]) => summary)
    .map(([file, { state, summary }]) => ({
      file,
      state: state?.postal ?? null,
      bytes: summary.bytes,
      checksum: summary.checksum,
      date: summary.stations[0]?.date ?? null,
    }));
  if (packs.length === 0) return;
  const fresh = join(PACKS, ".new-index.json");
  writeFileSync(fresh, JSON.stringify({ format: "lptv-sitecheck-packs", version: 1, packs }));
  renameSync(fresh, join(PACKS, "index.json"));
}

const jobs = process.argv.length > 2 ? process.argv.slice(2) : ["stations", "people"];
const chosen = setting("STATES", "")
  .toUpperCase()
  .split(/[\s,]+/)
  .filter(Boolean);
const stray =
  jobs.find((job) => !["stations", "people"].includes(job)) ??
  chosen.find((code) => !STATES.some(({ postal }) => postal === code));
if (stray) {
  console.error(`"${stray}" is not understood. Give stations or people, and STATES as in "CT,RI".`);
  process.exit(2);
}

for (const folder of [PACKS, DOWNLOADS]) mkdirSync(folder, { recursive: true });
const entries = new Map([["stations.pack", {}], ...STATES.map((state) => [peopleFile(state), { state }])]);
for (const [file, entry] of entries) entry.summary = held(file);
writeIndex(entries);

for (const [file, entry] of entries) {
  const { state, summary } = entry;
  // The census does not change, so a state's pack is made once.
  const isWanted = state
    ? jobs.includes("people") && !summary && (chosen.length === 0 || chosen.includes(state.postal))
    : jobs.includes("stations");
  if (!isWanted) continue;
  try {
    entry.summary = await (state ? fetchPeople(state) : refreshStations(summary));
    writeIndex(entries);
  } catch (error) {
    console.error(`${error.message}\n${file} ${summary ? "stays as it was" : "was not made"}.`);
    if (!ISLAND_AREAS.includes(state?.postal)) process.exitCode = 1;
  }
}
