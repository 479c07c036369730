import { statSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import {
  button,
  expect,
  expectVerdict,
  fill,
  notice,
  open,
  openSection,
  test,
  verdict,
} from "../support/browser.js";
import { PAGE, PAGE_FILE } from "../support/project.js";

async function savePage(page) {
  const path = test.info().outputPath("saved.html");
  writeFileSync(path, await page.content());
  return pathToFileURL(path).href;
}

test("the page is one file of at most 3.5 MB", () => {
  expect(statSync(PAGE_FILE).size).toBeLessThanOrEqual(3.5e6);
});

test("it works with the network off, and asks for nothing", async ({ page, context }) => {
  const requests = [];
  context.on("request", (request) => /^(blob|data):/.test(request.url()) || requests.push(request.url()));
  await context.setOffline(true);
  await open(page);
  await openSection(page, "advice");
  await page.getByLabel("Where it would pass").check();
  await expect(page.locator(".shading-legend")).toHaveAttribute("data-stage", "finished");
  await fill(page, { town: "Denver" });
  await button(page, "Denver, CO").click();
  await expectVerdict(page, "pass");
  expect(requests).toEqual([PAGE]);
  const policy = await page.locator("meta[http-equiv]").getAttribute("content");
  expect(policy).toContain("default-src 'none'");
  expect(policy).not.toMatch(/'unsafe-/);
});

test("the browser's own saved page reopens alive, with one map and the work", async ({ page, browser }) => {
  await open(page);
  await fill(page, { erp: 5 });
  await expect(page.locator("#saved script")).not.toHaveCount(0);
  const reopened = await browser.newPage();
  await open(reopened, "", await savePage(page));
  await expect(reopened.locator("#erp")).toHaveValue("5");
  await fill(reopened, { erp: 12 });
  await expectVerdict(reopened, "fail");
  await expect(reopened.locator(".leaflet-map-pane")).toHaveCount(1);
  await reopened.close();
});

test("without JavaScript it says why, and a saved page shows no frozen verdict", async ({
  page,
  browser,
}) => {
  await open(page);
  const plain = await browser.newPage({ javaScriptEnabled: false });
  for (const address of [PAGE, await savePage(page)]) {
    await plain.goto(address);
    await expect(plain.locator(".cannot-run:visible")).toHaveCount(1);
    expect(await plain.locator("body").innerText()).toContain("needs JavaScript");
    await expect(verdict(plain)).toBeHidden();
  }
  await plain.close();
});

test("without WebAssembly it says why", async ({ page }) => {
  await page.addInitScript(() => delete globalThis.WebAssembly);
  await page.goto(PAGE);
  await expect(page.getByRole("alert")).toContainText("needs WebAssembly");
});

test("topo tiles are fetched only when asked for, y before x, and a failure is explained", async ({
  page,
  tiles,
}) => {
  await open(page);
  await button(page, "About").click();
  await expect(page.locator("#topo-address")).toHaveValue(/nationalmap\.gov.*\{z\}\/\{y\}\/\{x\}$/);
  await fill(page, { "topo-address": `${tiles.origin}/{z}/{y}/{x}` });
  await button(page, "Close").click();
  expect(tiles.requests).toEqual([]);
  await page.getByLabel("USGS topo").check();
  await expect.poll(() => tiles.requests).toContain("/9/196/148");
  tiles.behave = "missing";
  await button(page, "Zoom out").click();
  await expect(notice(page)).toContainText("could not be fetched");
  await expectVerdict(page, "fail");
});
