// The engine alone, called from JavaScript.

import { join } from "node:path";
import { NO_SAMPLES, ROOT, samplePath } from "../support/project.js";
import { fullTile, NEAR_CASES, network, SITE_LINK } from "./inputs.js";

async function inBrowser({ proposals, link, networks, hasWaivers }) {
  const { default: init, Checker, PageEngine } = await import("/engine.js");
  await init({ module_or_path: "/engine_bg.wasm" });
  const bytes = async (name) => new Uint8Array(await (await fetch(name)).arrayBuffer());
  // The clock ticks in steps of 0.1 ms, so each sample times several calls.
  const time = (work, calls, samples) => {
    const sample = () => {
      const started = performance.now();
      for (let call = 0; call < calls; call++) work();
      return (performance.now() - started) / calls;
    };
    sample();
    return Array.from({ length: samples }, sample).toSorted((a, b) => a - b)[Math.floor(samples / 2)];
  };
  const [checker, engine] = [new Checker(), new PageEngine()];
  const check = (proposal) => {
    const { error } = checker.check(proposal);
    if (error) throw new Error(error);
  };
  const checks = () =>
    proposals.map((proposal) => time(() => check(proposal), 20, 3)).toSorted((a, b) => a - b);
  const { draft } = engine.readLink(link);
  const spread = (low, high, stride) =>
    Float64Array.from({ length: 1e5 }, (_, index) => low + ((index * stride) % 1) * (high - low));
  const [distances, heights] = [spread(15, 300, 0.618034), spread(31, 1600, 0.414214)];
  const times = {
    checks: checks(),
    strip: time(() => engine.channels(draft), 10, 21),
    lookups: time(() => engine.sumOfLookups(distances, heights), 2, 21) / distances.length,
    contour: time(() => engine.contourRadials(draft, 52), 100, 21),
    networks: networks.map((each) => time(() => check(each), 1, 9)),
  };
  engine.addTerrainFile("hills.tif", await bytes("/hills.tif"));
  times.radials = time(() => engine.groundRadials(41.5, -73.5), 1, 21);
  if (!hasWaivers) return times;
  const waivers = await bytes("/waivers.csv");
  checker.loadWaivers(waivers);
  engine.setWaivers(engine.decodeText(waivers));
  return { ...times, waiverChecks: checks(), waiverStrip: time(() => engine.channels(draft), 10, 21) };
}

export async function measure({ report, launch }) {
  const files = { "hills.tif": fullTile(), "waivers.csv": samplePath("stations/land_mobile_waiver.csv") };
  const page = await (await launch()).newPage();
  await page.route("**", (route) => {
    const name = new URL(route.request().url()).pathname.slice(1);
    return route.fulfill(
      name
        ? { path: files[name] ?? join(ROOT, "www/generated", name) }
        : { contentType: "text/html", body: "" },
    );
  });
  await page.goto("http://127.0.0.1/");
  const times = await page.evaluate(inBrowser, {
    proposals: NEAR_CASES,
    link: SITE_LINK,
    networks: [network(8), network(64)],
    hasWaivers: !NO_SAMPLES,
  });
  await page.close();
  const middle = Math.floor(NEAR_CASES.length / 2);
  report(
    `A directional check near a contour, median of ${NEAR_CASES.length} cases`,
    times.checks[middle],
    0.5,
    "ms",
  );
  report("The slowest of those cases", times.checks.at(-1), 2, "ms");
  if (!NO_SAMPLES) report("The slowest with 408 waiver sites loaded", times.waiverChecks.at(-1), 8, "ms");
  report("The channel strip", times.strip, 8, "ms");
  if (!NO_SAMPLES) report("The strip with 408 waiver sites loaded", times.waiverStrip, 8, "ms");
  report("One field lookup", times.lookups * 1e6, 50, "ns", { tvstudy: 105 });
  report("One 360-radial contour", times.contour, 0.25, "ms", { tvstudy: 0.55 });
  report("360 terrain radials", times.radials, 50, "ms");
  report("A network of 8 transmitters", times.networks[0], 50, "ms");
  report("A network of 64", times.networks[1], 1000, "ms");
}
