import { expect, expectVerdict, fill, findings, open, openSection, pick, test } from "../support/browser.js";

const row = (page, topic) => page.locator(`.details [data-topic=${topic}]`);

test("a quiet zone is a caution beside a pass, and the exhibit lists every check", async ({ page }) => {
  await open(page, "channel=30&lat=38.4&lon=-79.8&erp_kw=1&haat_m=100");
  await expectVerdict(page, "pass");
  await expect(findings(page)).toContainText("nrqz@nrao.edu");
  await expect(row(page, "green_bank")).toContainText(/Inside.*Caution/);
  await expect(page.locator(".leaflet-container .shape.quiet_zone")).toHaveCount(1);
  await expect(row(page, "mexico")).toContainText(/2,\d{3} km.*Pass/);
  await expect(page.locator(".not-evaluated")).not.toContainText("quiet");
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await expect(page.locator("#exhibit [data-topic]")).toHaveCount(6);
});

test("the border and a monitoring station are drawn only when they are near", async ({ page }) => {
  const drawn = page.locator(".leaflet-container .shape:is(.border, .monitoring_station)");
  await open(page, "channel=30&lat=42.85&lon=-77.3&erp_kw=15&haat_m=200");
  await expect(findings(page)).toContainText("must coordinate the application with Canada");
  await expect(page.getByLabel("Legend", { exact: true })).toContainText(
    /Canadian border.*FCC monitoring station/,
  );
  for (const kind of ["border", "monitoring_station"])
    await expect(drawn.and(page.locator(`.${kind}`)).first()).toBeAttached();
  await fill(page, { lat: 38.5, lon: -99.5 });
  await expect(row(page, "canada")).toContainText("Pass");
  await expect(drawn).toHaveCount(0);
});

test("an authorized facility settles whether the change is minor", async ({ page }) => {
  await open(page, "channel=30&lat=38.5&lon=-99.5&erp_kw=1&haat_m=100");
  await expect(page.locator(".not-evaluated")).toContainText("74.787(b)");
  await openSection(page, "authorized");
  const section = page.locator("#authorized-section");
  await section.getByLabel("Latitude").fill("38.6");
  await section.getByLabel("Longitude").fill("-99.5");
  await expect(row(page, "minor_change")).toContainText(/is minor.*11.1 km/);
  await section.getByLabel("Latitude").fill("39");
  await expect(findings(page)).toContainText("The change is major: the site moves 55.5 km");
  await expectVerdict(page, "pass");
});

test("loaded terrain replaces the bound on the field at Table Mountain", async ({ page }) => {
  await open(page, "channel=10&lat=40.3&lon=-105.3&erp_kw=3&rcagl_m=300");
  await expect(findings(page)).toContainText("at most that of free space");
  await pick(page, "N40W106.hgt", Buffer.alloc(2 * 1201 ** 2, Buffer.from([6, 164])));
  await expect(findings(page)).toContainText("The Longley-Rice field at its strongest corner");
});
