// Puts one of TVStudy's scenarios in the page, as a user would.

export const FINISHED = "[data-study=done]";

/** A single site's page address. */
export function linkOf({ pattern, ...plain }) {
  const points = pattern?.points.map((point) => point.join(" ")).join("\n");
  return String(
    new URLSearchParams({
      ...plain,
      ...(pattern && { pattern: points, rotation_deg: pattern.rotation_deg ?? 0 }),
    }),
  );
}

export async function dropData(page, { stations, population, tiles }) {
  await page.locator("#any-file").setInputFiles([...tiles, population, stations]);
  await page.locator("[data-study]:not([data-study=none])").waitFor({ timeout: 60_000 });
  await page.locator(".notice", { hasText: "people" }).waitFor({ timeout: 60_000 });
}
