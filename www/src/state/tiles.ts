// Fetches Terrain Tiles, and only when the user asks.

import { signal } from "@preact/signals";
import type { LatLon, TileId } from "../engine/engine.ts";
import { messageOf } from "../engine/errors.ts";
import { addressFault, terrainTiles } from "./settings.ts";
import { terrainVersion } from "./terrain.ts";
import { fileWorker } from "./workers.ts";

const TIME_OUT_S = 10;
const TRIES = 3;
const PAUSE_MS = 400;
const AT_ONCE = 4;

export const fetching = signal<{ done: number; total: number; cancel: () => void } | null>(null);
export const fetchOutcome = signal<{ text: string; isError: boolean } | null>(null);

async function download(address: string, stop: AbortSignal): Promise<Blob> {
  const timeOut = AbortSignal.timeout(TIME_OUT_S * 1000);
  let response: Response;
  try {
    response = await fetch(address, {
      signal: AbortSignal.any([stop, timeOut]),
      credentials: "omit",
      cache: "no-cache",
    });
    if (response.ok) return await response.blob();
  } catch (cause) {
    throw new Error(
      timeOut.aborted
        ? `There was no answer within ${TIME_OUT_S} seconds.`
        : "The server could not be reached.",
      { cause },
    );
  }
  throw new Error(`The server answered ${response.status}.`);
}

async function fetchTile(id: TileId, stop: AbortSignal): Promise<void> {
  const name = `${id.z}/${id.x}/${id.y}`;
  const address = terrainTiles.address.value.replace(/\{([xyz])\}/g, (_, axis: keyof TileId) =>
    String(id[axis]),
  );
  for (let attempt = 1; !stop.aborted; attempt++) {
    try {
      return await fileWorker.load(`tile ${name}`, "addTile", id, await download(address, stop));
    } catch (cause) {
      if (attempt === TRIES)
        throw new Error(`Tile ${name} failed ${TRIES} times. ${messageOf(cause)}`, { cause });
      if (!stop.aborted) await new Promise((resume) => setTimeout(resume, PAUSE_MS * attempt));
    }
  }
}

async function fetchAll(places: LatLon[], stop: AbortSignal): Promise<void> {
  const fault = addressFault(terrainTiles.address.value);
  if (fault) throw new Error(fault);
  const lacking = await Promise.all(places.map(({ lat, lon }) => fileWorker.call("tilesToFetch", lat, lon)));
  const queue = [...new Map(lacking.flat().map((id) => [JSON.stringify(id), id])).values()];
  const progress = { done: 0, total: queue.length };
  const drain = async (): Promise<void> => {
    for (let id = queue.shift(); id && !stop.aborted; id = queue.shift()) {
      fetching.value = { ...fetching.value!, ...progress };
      await fetchTile(id, stop);
      progress.done++;
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, drain));
}

export async function fetchTerrain(places: LatLon[]): Promise<void> {
  const stop = new AbortController();
  fetchOutcome.value = null;
  fetching.value = { done: 0, total: 0, cancel: () => stop.abort() };
  try {
    await fetchAll(places, stop.signal);
    fetchOutcome.value = {
      text: stop.signal.aborted ? "Cancelled. The form is unchanged." : "The terrain was fetched.",
      isError: false,
    };
  } catch (error) {
    fetchOutcome.value = {
      text: `${messageOf(error)} Try again, or open terrain files instead.`,
      isError: true,
    };
  }
  stop.abort();
  fetching.value = null;
  terrainVersion.value++;
}
