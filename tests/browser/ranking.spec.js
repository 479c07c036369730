// Which channel, and how much power, on the example study's made-up data.

import { button, expect, expectVerdict, fill, open, openSection, test, verdict } from "../support/browser.js";

const SLOW = { timeout: 90_000 };
const best = (page) => page.locator(".best-channel");
const advice = (page) => page.locator("#advice-section");
const ranked = (page) =>
  expect(best(page)).toContainText(/^Best: channel \d+, up to [\d.]+ kW, [\d,]+ people/, SLOW);

async function openExample(page) {
  await open(page);
  await button(page, "Try an example study").first().click();
  await expect(verdict(page)).toContainText("Fails 74.793", SLOW);
}

test("a marker and a height give the best channel, and using it passes with the people promised", async ({
  page,
}) => {
  await open(page, "lat=37.6&lon=-92.5&example_study=true");
  await expect(best(page)).toContainText("Give the antenna's height", SLOW);
  await expect(page.getByTitle(/^Channel 28\./)).toContainText(/Q[A-Z-]+ \d+ km/);
  await fill(page, { haat: 120 });
  await best(page).getByRole("button", { name: "Cancel" }).click();
  await button(best(page), "Resume").click();
  await ranked(page);
  const answer = await best(page).locator(".answer").textContent();
  const [, channel, kw, people] = answer.match(/channel (\d+), up to ([\d.]+) kW, ([\d,]+ people)/);
  await button(page, "List every channel").click();
  await expect(page.locator(".ranked-table tbody tr")).toHaveCount(35);

  await page.evaluate(() => {
    const look = () =>
      (window.wasRankedAgain ||= Boolean(document.querySelector(".ranking[aria-busy=true]")));
    new MutationObserver(look).observe(document.body, { attributes: true, subtree: true });
  });
  await button(best(page), `Use channel ${channel}`).click();
  await expect(page.locator("#erp")).toHaveValue(kw);
  await expectVerdict(page, "pass", "Passes 74.793");
  await expect(page.locator(".coverage")).toContainText(people);
  expect(await page.evaluate(() => window.wasRankedAgain)).toBe(false);

  await fill(page, { haat: 40 });
  await expect(best(page)).not.toContainText(answer, { timeout: 1000 });
});

test("the power, the mask and the rotation that are offered each turn the failure into a pass", async ({
  page,
}) => {
  await openExample(page);
  await openSection(page, "advice");
  await expect(advice(page)).toContainText(/Up to [\d.]+ kW, limited by Q[A-Z-]+ \(74\.793\(\w\)\)/);
  await expect(advice(page).locator(".loss-curves figure").first().locator("circle.fail")).toBeVisible();
  await expect(advice(page).locator(".land-mobile-advice")).toContainText("land mobile alone");
  for (const name of [/^Use [\d.]+ kW/, /^Use (this mask|it at)/, /^Turn to/]) {
    await button(advice(page), name).first().click(SLOW);
    await expectVerdict(page, "pass", "Passes 74.793");
    await button(page, "Undo").first().click();
    await expectVerdict(page, "fail");
  }
});
