import { computed } from "@preact/signals";
import { engine } from "../engine/engine.ts";
import { usLand } from "../map/map-data.ts";
import { singleSiteDraft, waivers } from "./assessment.ts";
import { isOpen } from "./sections.ts";
import { inBackground, planningWorker } from "./workers.ts";

export const channelStrip = computed(() => {
  void waivers.value;
  return singleSiteDraft.value && engine.channels(singleSiteDraft.value);
});

export const advice = inBackground(
  () => (isOpen.advice.value || isOpen.antenna.value ? singleSiteDraft.value : null),
  (draft) => planningWorker.call("advice", draft),
);

let landIsKnown: Promise<void> | undefined;

export const nearestSpot = inBackground(
  () => (isOpen.advice.value ? singleSiteDraft.value : null),
  async (draft) => {
    await (landIsKnown ??= usLand().then((land) => planningWorker.configure("setUsLand", land)));
    return planningWorker.call("nearestSpot", draft);
  },
);
