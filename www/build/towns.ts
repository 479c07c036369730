// Gives each town the first zoom at which its label fits, so that map tiles need not consult each other.

import type { Town } from "../src/engine/atlas.ts";
import { project, worldPx } from "../src/map/projection.ts";

interface City {
  name: string;
  country: string;
  adminCode: string;
  population: number;
  loc: { coordinates: [number, number] };
}

const COUNTRIES = ["US", "PR", "VI", "GU", "MP", "AS"];
const LEAST_POPULATION: Record<number, number> = { 3: 1e6, 4: 4e5, 5: 1e5, 6: 4e4, 7: 15e3, 8: 5e3, 9: 2e3 };
const LAST_ZOOM = 13;
const [LETTER_PX, GAP_PX, LINE_PX] = [6.5, 34, 34];

export function towns(cities: City[]): Town[] {
  const all = cities
    .filter((city) => COUNTRIES.includes(city.country))
    .toSorted((a, b) => b.population - a.population)
    .map((city) => ({ city, at: project(...city.loc.coordinates), zoom: LAST_ZOOM + 1 }));
  for (let zoom = 3; zoom <= LAST_ZOOM; zoom++) {
    const lines = new Map<number, { left: number; right: number; y: number }[]>();
    // Labels that are already shown keep their places.
    for (const town of all.toSorted((a, b) => a.zoom - b.zoom)) {
      if (town.city.population < (LEAST_POPULATION[zoom] ?? 0)) continue;
      const [left, y] = town.at.map((share) => share * worldPx(zoom)) as [number, number];
      const [right, line] = [left + town.city.name.length * LETTER_PX + GAP_PX, Math.floor(y / LINE_PX)];
      const others = [line - 1, line, line + 1].flatMap((near) => lines.get(near) ?? []);
      if (others.some((other) => other.left < right && left < other.right && Math.abs(other.y - y) < LINE_PX))
        continue;
      lines.set(line, [...(lines.get(line) ?? []), { left, right, y }]);
      town.zoom = Math.min(town.zoom, zoom);
    }
  }
  return all.map(({ city, zoom }) => {
    const [lon, lat] = city.loc.coordinates.map((degrees) => Number(degrees.toFixed(4))) as [number, number];
    return [city.name, city.country === "US" ? city.adminCode : city.country, lat, lon, zoom];
  });
}
