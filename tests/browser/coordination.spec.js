import { expect, expectVerdict, findings, open, test } from "../support/browser.js";

const row = (page, topic) => page.locator(`.details [data-topic=${topic}]`);

test("a quiet zone is a caution beside a pass, and the exhibit lists every check", async ({ page }) => {
  await open(page, "channel=30&lat=38.4&lon=-79.8&erp_kw=1&haat_m=100");
  await expectVerdict(page, "pass");
  await expect(findings(page)).toContainText("nrqz@nrao.edu");
  await expect(row(page, "green_bank")).toContainText("Caution");
  await expect(row(page, "mexico")).toContainText(/2,\d{3} km.*Pass/);
  await expect(page.locator(".not-evaluated")).not.toContainText("quiet");
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await expect(page.locator("#exhibit [data-topic]")).toHaveCount(6);
});
