// Reads what the page prints and exports, with other people's programs.

import { expect, test } from "./browser.js";
import { run } from "./project.js";

/** The text of each page, with single spaces. */
export async function printedPages(page) {
  const path = test.info().outputPath("exhibit.pdf");
  await page.pdf({ path, preferCSSPageSize: true });
  expect(run("pdfinfo", [path])).toContain("612 x 792 pts (letter)");
  const pages = run("pdftotext", ["-layout", path, "-"]).split("\f").slice(0, -1);
  return pages.map((text) => text.replace(/\s+/g, " "));
}

export const printed = async (page) => (await printedPages(page)).join("");

export const inGdal = ({ path }) => run("ogrinfo", ["-ro", "-al", "-geom=SUMMARY", path]);

/** Each row's or feature's properties, as GDAL reads them. */
export function rowsInGdal({ path }) {
  const { features } = JSON.parse(run("ogr2ogr", ["-f", "GeoJSON", "/vsistdout/", path]));
  return features.map(({ properties }) => properties);
}
