import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { cases, run, scratchFolder } from "../support/project.js";

export const folder = scratchFolder();

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** The reference cases with a pattern that stand outside a contour and within 100 km of it. */
export const NEAR_CASES = cases("cases-74709.json")
  .filter(
    ({ proposal, expected: { assignments = [] } }) =>
      proposal.pattern &&
      assignments.some(({ edge_km }) => edge_km < 100) &&
      !assignments.some(({ inside }) => inside),
  )
  .map(({ proposal }) => proposal);

const PATTERN = {
  rotation_deg: 200,
  points: Array.from({ length: 36 }, (_, step) => [
    step * 10,
    Number((0.6 + 0.4 * Math.cos((step * Math.PI) / 18)).toFixed(3)),
  ]),
};
const RADIALS = [120, 95, 140, 210, 180, 60, 85, 150];

/** The example's site, 46 km from Philadelphia's contour, with a pattern and uneven terrain. */
export const SITE = { lat: 38.405, lon: -75.600556, erp_kw: 12, haat_m: RADIALS, pattern: PATTERN };
export const SITE_LINK = `channel=20&lat=${SITE.lat}&lon=${SITE.lon}&erp_kw=12&radials=${RADIALS}&rotation_deg=200&pattern=${PATTERN.points.join(";")}`;

/** A spiral of directional transmitters around SITE, some of which spill over. */
export function network(count) {
  const transmitter = (_, index) => {
    const [reach, angle] = [0.3 * Math.sqrt(index / count), index * 2.4];
    return {
      ...SITE,
      lat: SITE.lat + reach * Math.cos(angle),
      lon: SITE.lon + reach * Math.sin(angle),
      erp_kw: 1,
      pattern: { ...PATTERN, rotation_deg: (index * 47) % 360 },
    };
  };
  return { channel: 20, authorized: SITE, transmitters: Array.from({ length: count }, transmitter) };
}

let tile;

/** Noisy hills in the layout of a 3DEP 1 arc-second tile, so that it packs as badly as a real one. */
export function fullTile() {
  if (tile) return tile;
  const [side, step] = [3612, 1 / 3600];
  const height = (index) =>
    300 + 200 * Math.sin((index % side) / 90) * Math.cos(index / side / 70) + 3 * Math.sin(index * index);
  writeFileSync(
    join(folder, "hills.bin"),
    new Float32Array(side * side).map((_, index) => height(index)),
  );
  writeFileSync(
    join(folder, "hills.hdr"),
    `ENVI\nsamples = ${side}\nlines = ${side}\nbands = 1\ndata type = 4\ninterleave = bsq\nbyte order = 0\n`,
  );
  const corners = [-74 - 6 * step, 42 + 6 * step, -73 + 6 * step, 41 - 6 * step].map(String);
  const options =
    "-a_srs EPSG:4269 -a_nodata -999999 -co COMPRESS=LZW -co PREDICTOR=3 -co TILED=YES -co BLOCKXSIZE=512 -co BLOCKYSIZE=512";
  run("gdal_translate", [...options.split(" "), "-a_ullr", ...corners, "hills.bin", "hills.tif"], {
    cwd: folder,
  });
  return (tile = join(folder, "hills.tif"));
}
