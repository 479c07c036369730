// Keeps the proposal in view, without moving the map under the user's hand.

import { effect, untracked } from "@preact/signals";
import L from "leaflet";
import { byContent, reading, siteReading } from "../state/assessment.ts";
import { isRunning, opened, rows } from "../state/list.ts";
import { entryId, isNetwork, view } from "../state/study.ts";
import { latLngOf, latLngsOf } from "./geometry.ts";
import { proposalShapes } from "./shown.ts";

const CONTIGUOUS_STATES = L.latLngBounds([25, -124], [49, -67]);
const CLOSEST_ZOOM = 10;
/** Half-typed coordinates are all over the world. */
const TYPING_PAUSE_MS = 450;

export function fit(map: L.Map): void {
  const bounds = L.latLngBounds(proposalShapes.value.flatMap(({ geometry }) => latLngsOf(geometry).flat()));
  for (const { place } of view.value === "site" ? reading.value.sites : rows.value)
    if (place) bounds.extend(latLngOf(place));
  map.invalidateSize();
  map.fitBounds(bounds.isValid() ? bounds : CONTIGUOUS_STATES, {
    padding: [28, 28],
    maxZoom: CLOSEST_ZOOM,
    animate: false,
  });
}

export function followProposal(map: L.Map): void {
  const subject = byContent(() =>
    view.value === "site" ? [entryId.value, isNetwork.value] : [opened.value, isRunning.value],
  );
  const place = byContent(() => (view.value === "site" ? siteReading.value?.place : null));
  fit(map);
  effect(() => {
    void subject.value;
    // The layout changes with the view, so wait for it.
    const timer = setTimeout(() => fit(map));
    return () => clearTimeout(timer);
  });
  effect(() => {
    const at = place.value;
    if (!at) return;
    const isLost = (): boolean => !map.getBounds().contains(latLngOf(at)) || map.getZoom() < 5;
    const timer = setTimeout(
      () => untracked(() => !document.body.classList.contains("leaflet-dragging") && isLost() && fit(map)),
      TYPING_PAUSE_MS,
    );
    return () => clearTimeout(timer);
  });
}
