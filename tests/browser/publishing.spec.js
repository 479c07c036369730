import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { downloaded, EXAMPLE, expect, expectVerdict, open, test } from "../support/browser.js";
import { PAGE_FILE, ROOT, run } from "../support/project.js";
import { staticServer, SUB_PATH } from "../support/static-server.js";

const PACKS = {
  "index.json": JSON.stringify({ packs: [{ file: "stations.pack" }, { file: "people-RI.pack" }] }),
  "people-RI.pack": "people",
  "stations.pack": "stations",
};

function makeSite(packs = {}) {
  const [site, folder] = ["site", "packs"].map((name) => test.info().outputPath(name));
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of Object.entries(packs)) writeFileSync(join(folder, name), content);
  run("make", ["site", "--assume-old=page", `SITE=${site}`, `PACKS=${folder}`], { cwd: ROOT });
  return site;
}

function contents(folder) {
  return Object.fromEntries(
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]),
  );
}

async function restorePacks(site, statuses) {
  const [server, folder] = [await staticServer(site, statuses), test.info().outputPath("restored")];
  const fault = await promisify(execFile)(
    "sh",
    [join(ROOT, ".github/restore-packs.sh"), server.address, folder],
    {
      env: { ...process.env, no_proxy: "127.0.0.1" },
    },
  ).then(
    () => null,
    ({ stderr }) => stderr,
  );
  server.close();
  return { fault, packs: existsSync(folder) ? contents(folder) : null };
}

test("the site works under a sub-path, and its download works from disk", async ({ page }) => {
  const site = makeSite();
  expect(readdirSync(site)).toEqual(["index.html", "lptv-sitecheck.html"]);
  const server = await staticServer(site);
  await open(page, EXAMPLE, server.address);
  await expectVerdict(page, "fail", "8.66 kW");
  expect(server.requests).toEqual([SUB_PATH]);
  const link = page.getByRole("link", { name: "Download" });
  const { path, text } = await downloaded(page, () => link.click());
  server.close();
  expect(path).toMatch(/lptv-sitecheck\.html$/);
  expect(text === readFileSync(PAGE_FILE, "utf8")).toBe(true);
  await open(page, EXAMPLE, pathToFileURL(path).href);
  await expectVerdict(page, "fail", "8.66 kW");
  await expect(link).toHaveCount(0);
});

test("the site takes finished packs, and the workflow gets them back", async () => {
  const site = makeSite({ ...PACKS, "download.zip.part": "half" });
  expect(contents(join(site, "packs"))).toEqual(PACKS);
  expect(await restorePacks(site)).toEqual({ fault: null, packs: PACKS });
});

test("the workflow stops when a published pack cannot be fetched, but not when there are none", async () => {
  const site = makeSite(PACKS);
  expect(await restorePacks(site, { "packs/index.json": 404 })).toEqual({ fault: null, packs: null });
  for (const name of ["index.json", "stations.pack"]) {
    const fault = expect.stringContaining(`${name} answered with status 403`);
    expect(await restorePacks(site, { [`packs/${name}`]: 403 })).toEqual({ fault, packs: null });
  }
});
