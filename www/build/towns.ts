// The towns, largest first, each with the first zoom at which the map may name it.

import type { Town } from "../src/engine/atlas-format.ts";

interface City {
  name: string;
  country: string;
  adminCode: string;
  population: number;
  loc: { coordinates: [number, number] };
}

const COUNTRIES = ["US", "PR", "VI", "GU", "MP", "AS"];
const FIRST_ZOOM = 3;
/** For that zoom and each one after it. */
const LEAST_POPULATION = [1e6, 4e5, 1e5, 4e4, 15e3, 5e3, 2e3, 0];

export function towns(cities: City[]): Town[] {
  return cities
    .filter((city) => COUNTRIES.includes(city.country))
    .toSorted((a, b) => b.population - a.population)
    .map(({ name, country, adminCode, population, loc }) => {
      const [lon, lat] = loc.coordinates;
      const zoom = FIRST_ZOOM + LEAST_POPULATION.findIndex((least) => population >= least);
      return [name, country === "US" ? adminCode : country, lat, lon, zoom];
    });
}
