// Addresses of the online services. A link or a study can never set them.

import { computed, signal, type ReadonlySignal, type Signal } from "@preact/signals";

export interface AddressSetting {
  usual: string;
  address: Signal<string>;
  fault: ReadonlySignal<string | undefined>;
  set: (address: string) => void;
}

/** `start` follows the page's security policy, which would block any other address. */
function addressFault(address: string, start: string): string | undefined {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  const isLocal = url?.protocol === "http:" && ["127.0.0.1", "localhost"].includes(url.hostname);
  const hasPlaces =
    address
      .match(/\{[^}]*\}/g)
      ?.toSorted()
      .join("") === "{x}{y}{z}";
  if ((isLocal || url?.href.startsWith(start)) && hasPlaces) return undefined;
  return `The address "${address}" must start with ${start} (or http://localhost) and hold {z}, {x} and {y}.`;
}

function setting(name: string, usual: string, start: string): AddressSetting {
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
  return { usual, address, set, fault: computed(() => addressFault(address.value, start)) };
}

export const terrainTiles = setting(
  "terrain-tiles",
  "https://s3.amazonaws.com/elevation-tiles-prod/terrarium/{z}/{x}/{y}.png",
  "https://",
);
export const topoTiles = setting(
  "topo-tiles",
  "https://basemap.nationalmap.gov/arcgis/rest/services/USGSTopo/MapServer/tile/{z}/{y}/{x}",
  "https://basemap.nationalmap.gov/",
);
