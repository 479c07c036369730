// The rows of a list. There may be 100,000, so they are painted on tiles.

import { computed, effect } from "@preact/signals";
import type L from "leaflet";
import type { Verdict } from "../engine/engine.ts";
import { filteredRows } from "../state/list-table.ts";
import type { ListRow } from "../state/list.ts";
import { view } from "../state/study.ts";
import { CanvasTiles, type Painter } from "./canvas-tiles.ts";
import { project, toPixel, worldPx } from "./projection.ts";

const REACH_PX = 9;

/** Failures are painted last, so that a pass never hides one. */
export const POINT_STYLES: [Verdict, { label: string; path: string; colour: string }][] = [
  ["pass", { label: "Passes", path: "M-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0", colour: "#1d6b3f" }],
  ["incomplete", { label: "Incomplete", path: "M0-5L5 4H-5Z", colour: "#b98200" }],
  [
    "fail",
    { label: "Fails", path: "M-5-3l2-2l3 3l3-3l2 2l-3 3l3 3l-2 2l-3-3l-3 3l-2-2l3-3Z", colour: "#a8271f" },
  ],
];

const points = computed(() =>
  view.value === "list"
    ? filteredRows.value.flatMap((row) =>
        row.place && row.verdict ? [{ row, at: project(row.place.lon, row.place.lat) }] : [],
      )
    : [],
);

const paint: Painter = (context, frame) => {
  const [size, cell] = [worldPx(frame.zoom), points.peek().length > 2000 ? 5 : 1];
  for (const [verdict, { path, colour }] of POINT_STYLES) {
    const [shape, taken] = [new Path2D(path), new Set<number>()];
    Object.assign(context, { fillStyle: colour, strokeStyle: "#fff", lineWidth: 0.8 });
    for (const { row, at } of points.peek()) {
      const [x, y] = [at[0] * size - frame.left, at[1] * size - frame.top];
      if (row.verdict !== verdict || Math.min(x, y) < -REACH_PX || Math.max(x, y) > frame.width + REACH_PX)
        continue;
      // A mark that would lie on another like it adds nothing.
      const spot = Math.floor((x + frame.left) / cell) * 1e7 + Math.floor((y + frame.top) / cell);
      if (taken.has(spot)) continue;
      taken.add(spot);
      context.translate(x, y);
      context.fill(shape);
      context.stroke(shape);
      context.translate(-x, -y);
    }
  }
};

export function rowNear(map: L.Map, clicked: L.LatLng): ListRow | undefined {
  const { x: left, y: top } = map.project(clicked.wrap());
  const frame = { zoom: map.getZoom(), left, top, width: 0, height: 0 };
  let [nearest, least]: [ListRow | undefined, number] = [undefined, REACH_PX];
  for (const { row, at } of points.value) {
    const distance = Math.hypot(...toPixel(at, frame));
    if (distance < least) [nearest, least] = [row, distance];
  }
  return nearest;
}

export function drawListPoints(map: L.Map): void {
  const layer = new CanvasTiles(paint, { pane: "points", className: "list-points" });
  effect(() => {
    layer.remove();
    if (points.value.length > 0) layer.addTo(map);
  });
}
