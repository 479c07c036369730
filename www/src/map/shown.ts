// What the map is asked to show.

import { computed, signal } from "@preact/signals";
import { engine, type Feature, type ShapeKind } from "../engine/engine.ts";
import { channel, checked, waivers } from "../state/assessment.ts";
import { view } from "../state/study.ts";

const OTHER_AREAS: ShapeKind[] = ["other_channel", "other_offshore"];

export const showsOtherAreas = signal(false);
export const showsTopo = signal(false);
/** The place layer for a site, or the combined field for a network. */
export const showsLayer = signal(false);

export function areasBearingOn(number: number | null): Feature[] {
  void waivers.value;
  return engine.areas(number).filter(({ properties }) => !OTHER_AREAS.includes(properties.kind));
}

export const mapChannel = computed(() => (view.value === "site" ? channel.value : null));

export const areaShapes = computed((): Feature[] => {
  void waivers.value;
  return engine.areas(mapChannel.value).filter(({ properties }) => isShown(properties.kind));
});

export const proposalShapes = computed((): Feature[] =>
  view.value === "site" ? (checked.value?.shapes ?? []) : [],
);

export function isShown(kind: ShapeKind): boolean {
  return showsOtherAreas.value || mapChannel.value === null || !OTHER_AREAS.includes(kind);
}
