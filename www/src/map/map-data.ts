// The base map, projected for drawing.

import { signal } from "@preact/signals";
import type { Position } from "geojson";
import { mapData, type LineSet, type Town } from "../engine/atlas.ts";
import { project, type Projected } from "./projection.ts";

export interface Line {
  points: Projected[];
  least: Projected;
  most: Projected;
}

export interface BaseMap {
  /** Each set is projected when it is first drawn. */
  lines: (set: LineSet) => Line[];
  towns: { town: Town; at: Projected }[];
}

export const baseMap = signal<BaseMap | null>(null);

function toLine(positions: Position[]): Line {
  const points = positions.map(([lon, lat]) => project(lon!, lat!));
  const corner = (pick: (a: number, b: number) => number): Projected =>
    points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1])]);
  return { points, least: corner(Math.min), most: corner(Math.max) };
}

export async function loadBaseMap(): Promise<void> {
  const { lines, towns } = await mapData();
  const projected: Partial<Record<LineSet, Line[]>> = {};
  baseMap.value = {
    lines: (set) => (projected[set] ??= lines[set].map(toLine)),
    towns: towns.map((town) => ({ town, at: project(town[3], town[2]) })),
  };
}
