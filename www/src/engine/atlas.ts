// The embedded outlines and towns. They are unpacked after the first verdict is shown.

import type { FeatureCollection, MultiPolygon, Position } from "geojson";
import { feature } from "topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";
import { unpackText } from "./unpack.ts";

export type Town = [name: string, state: string, lat: number, lon: number, firstZoom: number];

export interface MapData {
  us: Topology<Record<string, GeometryCollection>>;
  abroad: Position[][];
  greatLakes: Position[][];
  lakes: Position[][];
  rivers: Position[][];
  /** The largest first. */
  towns: Town[];
  /** By postal code. */
  stateNames: Record<string, string>;
}

let unpacked: Promise<MapData> | undefined;

export function mapData(): Promise<MapData> {
  return (unpacked ??= unpackText("map").then((text) => JSON.parse(text) as MapData));
}

export async function usLand(): Promise<Position[][][]> {
  const { us } = await mapData();
  return (feature(us, us.objects.nation!) as FeatureCollection<MultiPolygon>).features[0]!.geometry
    .coordinates;
}
