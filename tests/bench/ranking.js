// Ranking all 35 channels in the page, against one study, on the busy scenario.

import { NO_SAMPLES, PAGE } from "../support/project.js";
import { scenarioFiles } from "../support/scenarios.js";
import { dropData, FINISHED, linkOf } from "../support/study-page.js";
import { median } from "./inputs.js";
import { addStopwatch, VIEWPORT } from "./page.js";

const RUNS = 3;

/** Until the study is shown, and until the ranking is. */
async function timeAtSpacing([km, finished]) {
  const [field, started] = [document.querySelector("#profile_km"), performance.now()];
  field.value = km;
  field.dispatchEvent(new Event("input", { bubbles: true }));
  await window.whenShown(".ranking[aria-busy=true]");
  const studied = await window.whenShown(finished);
  const ranked = await window.whenShown(".ranking[aria-busy=false]");
  const answer = document.querySelector(".best-channel").textContent;
  if (!/^Best.*people/.test(answer) || answer.includes("so far"))
    throw new Error(`The ranking gave: ${answer}`);
  return [studied - started, ranked - started];
}

export async function measure({ report, launch }) {
  if (NO_SAMPLES) return;
  const { proposal, files } = scenarioFiles("hudson-busy");
  const page = await (await launch()).newPage({ viewport: VIEWPORT });
  await addStopwatch(page);
  await page.goto(`${PAGE}#${linkOf(proposal)}`);
  await dropData(page, files);
  await page.locator("#choices-section > summary").click();
  const runs = [];
  while (runs.length < RUNS) {
    // Another profile spacing empties every worker of its paths, and leaves it the loaded data.
    await page.locator("#profile_km").fill("2");
    await page.locator(FINISHED).waitFor({ timeout: 120_000 });
    runs.push(await page.evaluate(timeAtSpacing, ["1", FINISHED]));
  }
  const [studyMs, rankingMs] = [0, 1].map((which) => median(runs.map((run) => run[which])));
  report("In the page: the study, then all 35 channels ranked", rankingMs / 1000, null, "s");
  report("The same, against that study alone", rankingMs / studyMs, 8, "studies");
}
