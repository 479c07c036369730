// Everything that is drawn over the base map, on screen and in the exhibit.

import { computed } from "@preact/signals";
import { areaLayer } from "./area-layer.tsx";
import { coordinationLayer } from "./coordination-layer.tsx";
import type { MapLayer } from "./layer.ts";
import { proposalLayer } from "./proposal-layer.tsx";
import { studyLayer } from "./study-layer.tsx";

/** From the bottom up. The popup and the switches take them from the top down. */
export const LAYERS: MapLayer[] = [areaLayer, coordinationLayer, proposalLayer, studyLayer];

export const allShapes = computed(() => LAYERS.flatMap((layer) => layer.shapes?.() ?? []));
export const allCells = computed(() => LAYERS.flatMap((layer) => layer.cells?.() ?? []));
export const framedPlaces = computed(() => LAYERS.flatMap((layer) => layer.framed?.() ?? []));
