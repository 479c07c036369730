// The one place where GeoJSON's longitude-first order meets Leaflet's latitude-first.

import L from "leaflet";
import type { Geometry, LatLon } from "../engine/engine.ts";

type Position = [lon: number, lat: number];

export function latLngOf({ lat, lon }: LatLon): L.LatLng {
  return L.latLng(lat, lon);
}

export function placeOf({ lat, lng }: L.LatLng): LatLon {
  return { lat, lon: lng };
}

/** Any geometry as lines. A point is a line of no length, which a round cap draws as a dot. */
export function linesOf({ type, coordinates }: Geometry): Position[][] {
  if (type === "Point") return [[coordinates, coordinates]];
  if (type === "MultiPoint") return coordinates.map((point) => [point, point]);
  return type === "LineString" ? [coordinates] : coordinates.flat();
}

export function latLngsOf(geometry: Geometry): L.LatLng[][] {
  return linesOf(geometry).map((line) => line.map(([lon, lat]) => L.latLng(lat, lon)));
}
