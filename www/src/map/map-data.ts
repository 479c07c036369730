// The base map, projected for drawing.

import { signal } from "@preact/signals";
import type { Position } from "geojson";
import { mesh } from "topojson-client";
import { mapData, usLand, type Town } from "../engine/atlas.ts";
import { project, type Projected } from "./projection.ts";

export interface Line {
  points: Projected[];
  least: Projected;
  most: Projected;
}

export interface BaseMap {
  abroad: Line[];
  greatLakes: Line[];
  lakes: Line[];
  rivers: Line[];
  nation: Line[];
  states: Line[];
  counties: () => Line[];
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
  const { us, abroad, greatLakes, lakes, rivers, towns } = await mapData();
  const borders = (name: string): Line[] =>
    mesh(us, us.objects[name]!, (a, b) => a !== b).coordinates.map(toLine);
  let counties: Line[] | undefined;
  baseMap.value = {
    abroad: abroad.map(toLine),
    greatLakes: greatLakes.map(toLine),
    lakes: lakes.map(toLine),
    rivers: rivers.map(toLine),
    nation: (await usLand()).flat().map(toLine),
    states: borders("states"),
    counties: () => (counties ??= borders("counties")),
    towns: towns.map((town) => ({ town, at: project(town[3], town[2]) })),
  };
}
