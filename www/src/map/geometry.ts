// The one place where GeoJSON's longitude-first order meets Leaflet's latitude-first.

import L from "leaflet";
import type { Geometry, LatLon } from "../engine/engine.ts";
import { project, toPixel, type Frame, type Pixel } from "./projection.ts";

type Position = [lon: number, lat: number];

export function latLngOf({ lat, lon }: LatLon): L.LatLng {
  return L.latLng(lat, lon);
}

export function placeOf({ lat, lng }: L.LatLng): LatLon {
  return { lat, lon: lng };
}

/** Any geometry as lines. A point is a line of no length, which a round cap draws as a dot. */
function linesOf({ type, coordinates }: Geometry): Position[][] {
  if (type === "Point") return [[coordinates, coordinates]];
  if (type === "MultiPoint") return coordinates.map((point) => [point, point]);
  return type === "LineString" ? [coordinates] : coordinates.flat();
}

export function latLngsOf(geometry: Geometry): L.LatLng[][] {
  return linesOf(geometry).map((line) => line.map(([lon, lat]) => L.latLng(lat, lon)));
}

export function pixelsOf(geometry: Geometry, frame: Frame): Pixel[][] {
  return linesOf(geometry).map((line) => line.map(([lon, lat]) => toPixel(project(lon, lat), frame)));
}

function placesOf(geometry: Geometry): LatLon[] {
  return linesOf(geometry).flatMap((line) => line.map(([lon, lat]) => ({ lat, lon })));
}

/** Two opposite corners of the box around it. */
export function cornersOf(geometry: Geometry): LatLon[] {
  const bounds = L.latLngBounds(latLngsOf(geometry).flat());
  return bounds.isValid() ? [bounds.getSouthWest(), bounds.getNorthEast()].map(placeOf) : [];
}

/** The nearest vertex, which is near enough to frame a map by. */
export function nearestOn(geometry: Geometry, place: LatLon): LatLon {
  const width = Math.cos((place.lat * Math.PI) / 180);
  const distance = ({ lat, lon }: LatLon): number => Math.hypot(lat - place.lat, (lon - place.lon) * width);
  return placesOf(geometry).reduce((best, next) => (distance(next) < distance(best) ? next : best));
}
