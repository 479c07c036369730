// Cuts an atlas into lines, each with the one or two areas that it bounds, and thins them.

import { mesh } from "topojson-client";

export const KM_PER_DEGREE = 111.2;

/** Longitudes run from -360 to 0, so that nothing near the United States crosses a seam. */
const westward = ([lon, lat]) => [lon > 0 ? lon - 360 : lon, lat];

/** `areas` pairs each area's code with its polygons' arcs. The sea's code is 0. */
export function linesOf(topology, areas) {
  const sidesByArc = new Map();
  for (const [code, arcs] of areas) {
    for (const signed of arcs.flat(Infinity)) {
      const arc = signed < 0 ? ~signed : signed;
      const sides = sidesByArc.get(arc) ?? new Set();
      // An arc with the same area on both sides bounds nothing.
      if (!sides.delete(code)) sides.add(code);
      sidesByArc.set(arc, sides);
    }
  }
  const arcsBySides = new Map();
  for (const [arc, sides] of sidesByArc) {
    // A few arcs of no length are shared by three areas.
    for (const pair of sides.size > 2 ? [...sides].map((side) => [side]) : sides.size ? [[...sides]] : []) {
      const key = [...pair.toSorted((a, b) => b - a), 0].slice(0, 2).join();
      if (!arcsBySides.has(key)) arcsBySides.set(key, []);
      arcsBySides.get(key).push([arc]);
    }
  }
  return [...arcsBySides].flatMap(([key, arcs]) =>
    mesh(topology, { type: "MultiLineString", arcs }).coordinates.map((points) => ({
      sides: key.split(",").map(Number),
      points: points.map(westward),
    })),
  );
}

export const segmentsOf = (lines) =>
  lines.flatMap(({ points, sides }) => points.slice(1).map((to, index) => [points[index], to, sides]));

export function kmToSegment(point, from, to) {
  const shrink = Math.cos((point[1] * Math.PI) / 180);
  const [x, y] = [(from[0] - point[0]) * shrink, from[1] - point[1]];
  const [dx, dy] = [(to[0] - from[0]) * shrink, to[1] - from[1]];
  const along = Math.max(0, Math.min(1, -(x * dx + y * dy) / (dx * dx + dy * dy) || 0));
  return KM_PER_DEGREE * Math.hypot(x + along * dx, y + along * dy);
}

/** Douglas and Peucker's method, with a tolerance for each point. */
export function thinned(points, toleranceKm) {
  const between = (first, last) => {
    let [worst, worstShare] = [0, 1];
    for (let index = first + 1; index < last; index++) {
      const share = kmToSegment(points[index], points[first], points[last]) / toleranceKm(points[index]);
      // The slack keeps the choice between equals from resting on the last bit of a cosine.
      if (share > worstShare + 1e-9) [worst, worstShare] = [index, share];
    }
    return worst ? [...between(first, worst), points[worst], ...between(worst, last)] : [];
  };
  return [points[0], ...between(0, points.length - 1), points.at(-1)];
}
