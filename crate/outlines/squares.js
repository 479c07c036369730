// Sorts the world's one-degree squares into uncharted, all sea, and holding land.

import { segmentsOf } from "./lines.js";

const [UNCHARTED, CHARTED_SEA] = [0, 1];
export const CHARTED_LAND = 2;
/** About 3 km: a coast this near a square may really be in it. */
const COAST_DEGREES = 0.03;

export const squareOf = ([lon, lat]) => (Math.floor(lat) + 90) * 360 + ((Math.floor(lon) + 900) % 360);

/** The squares within so many degrees of latitude, or as far in longitude, of the lines. */
export function squaresNear(lines, degrees) {
  const squares = new Set();
  for (const [from, to] of segmentsOf(lines)) {
    const across = degrees / Math.cos((from[1] * Math.PI) / 180);
    const span = (axis, margin) => [
      Math.floor(Math.min(from[axis], to[axis]) - margin),
      Math.floor(Math.max(from[axis], to[axis]) + margin),
    ];
    const [[west, east], [south, north]] = [span(0, across), span(1, degrees)];
    for (let lat = south; lat <= north; lat++) {
      for (let lon = west; lon <= east; lon++) squares.add(squareOf([lon, lat]));
    }
  }
  return squares;
}

/** A long, slanting segment's box would take in squares that it comes nowhere near. */
function inShortSteps([from, to]) {
  const steps = Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1]) / COAST_DEGREES) || 1;
  const along = (_, step) => from.map((degrees, axis) => degrees + ((to[axis] - degrees) * step) / steps);
  return { points: Array.from({ length: steps + 1 }, along) };
}

/** Each square's kind, and the same as runs of kind and length. */
export function chart(charted, states, countries) {
  const land = squaresNear(segmentsOf([...states, ...countries]).map(inShortSteps), COAST_DEGREES);
  const coasts = segmentsOf(countries.filter(({ sides }) => !sides[1]));
  for (let lat = -89.5; lat < 90; lat++) {
    const crossings = coasts
      .filter(([from, to]) => from[1] > lat !== to[1] > lat)
      .map(([from, to]) => from[0] + ((to[0] - from[0]) * (lat - from[1])) / (to[1] - from[1]));
    for (let lon = -359.5; lon < 0; lon++) {
      if (crossings.filter((crossing) => crossing < lon).length % 2) land.add(squareOf([lon, lat]));
    }
  }
  const kinds = Array.from({ length: 180 * 360 }, (_, square) => {
    if (!charted.has(square)) return UNCHARTED;
    return land.has(square) ? CHARTED_LAND : CHARTED_SEA;
  });
  const runs = [];
  for (const kind of kinds) {
    if (runs.at(-1)?.[0] === kind) runs.at(-1)[1]++;
    else runs.push([kind, 1]);
  }
  return { kinds, runs };
}
