// Addresses of the online services. A link or a study can never set them.

import { signal, type Signal } from "@preact/signals";

export interface AddressSetting {
  usual: string;
  address: Signal<string>;
  set: (address: string) => void;
}

function setting(name: string, usual: string): AddressSetting {
  const key = `lptv-sitecheck:1:setting:${name}`;
  const address = signal(usual);
  const withStorage = (use: () => void): void => {
    try {
      use();
    } catch {
      // Without storage, a setting lasts until the page is closed.
    }
  };
  withStorage(() => (address.value = localStorage.getItem(key) ?? usual));
  const set = (next: string): void => {
    address.value = next;
    withStorage(() => (next === usual ? localStorage.removeItem(key) : localStorage.setItem(key, next)));
  };
  return { usual, address, set };
}

export const terrainTiles = setting(
  "terrain-tiles",
  "https://s3.amazonaws.com/elevation-tiles-prod/terrarium/{z}/{x}/{y}.png",
);
export const topoTiles = setting(
  "topo-tiles",
  "https://basemap.nationalmap.gov/arcgis/rest/services/USGSTopo/MapServer/tile/{z}/{y}/{x}",
);

export function addressFault(address: string): string | undefined {
  const isAllowed =
    /^(https:\/\/|http:\/\/(127\.0\.0\.1|localhost)[:/])/.test(address) && URL.canParse(address);
  const hasPlaces =
    address
      .match(/\{[^}]*\}/g)
      ?.toSorted()
      .join("") === "{x}{y}{z}";
  if (isAllowed && hasPlaces) return undefined;
  return `The address "${address}" must start with https:// (or http://localhost) and hold {z}, {x} and {y}.`;
}
