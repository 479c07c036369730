// The embedded base map. It is unpacked after the first verdict is shown.

import { signal } from "@preact/signals";
import type { FeatureCollection, MultiPolygon, Position } from "geojson";
import { feature, mesh } from "topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";
import { unpackText } from "../engine/unpack.ts";
import { project, type Projected } from "./projection.ts";

export type Town = [name: string, state: string, lat: number, lon: number, firstZoom: number];

export interface MapData {
  us: Topology<Record<string, GeometryCollection>>;
  abroad: Position[][];
  lakes: Position[][];
  /** The largest first. */
  towns: Town[];
  /** By postal code. */
  stateNames: Record<string, string>;
}

export interface Line {
  points: Projected[];
  least: Projected;
  most: Projected;
}

export interface BaseMap {
  abroad: Line[];
  lakes: Line[];
  nation: Line[];
  states: Line[];
  counties: () => Line[];
  towns: { town: Town; at: Projected }[];
}

export const baseMap = signal<BaseMap | null>(null);

let unpacked: Promise<MapData> | undefined;

export function mapData(): Promise<MapData> {
  return (unpacked ??= unpackText("map").then((text) => JSON.parse(text) as MapData));
}

function toLine(positions: Position[]): Line {
  const points = positions.map(([lon, lat]) => project(lon!, lat!));
  const corner = (pick: (a: number, b: number) => number): Projected =>
    points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1])]);
  return { points, least: corner(Math.min), most: corner(Math.max) };
}

export async function usLand(): Promise<Position[][][]> {
  const { us } = await mapData();
  return (feature(us, us.objects.nation!) as FeatureCollection<MultiPolygon>).features[0]!.geometry
    .coordinates;
}

export async function loadBaseMap(): Promise<void> {
  const { us, abroad, lakes, towns } = await mapData();
  const borders = (name: string): Line[] =>
    mesh(us, us.objects[name]!, (a, b) => a !== b).coordinates.map(toLine);
  let counties: Line[] | undefined;
  baseMap.value = {
    abroad: abroad.map(toLine),
    lakes: lakes.map(toLine),
    nation: (await usLand()).flat().map(toLine),
    states: borders("states"),
    counties: () => (counties ??= borders("counties")),
    towns: towns.map((town) => ({ town, at: project(town[3], town[2]) })),
  };
}
