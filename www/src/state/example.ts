import { computed } from "@preact/signals";
import { draft, entryId, EXAMPLE, exampleId, sameContent } from "./study.ts";

/** The fields that still hold the example's values, so that none is taken for the user's own. */
export const exampleFields = computed((): string[] => {
  if (entryId.value !== exampleId.value) return [];
  const [{ channel, site }, example] = [draft.value, EXAMPLE.site];
  const isUnchanged = {
    channel: channel === EXAMPLE.channel,
    place: site.lat === example.lat && site.lon === example.lon,
    ERP: sameContent(site.erp, example.erp),
    HAAT: sameContent(site.haat, example.haat),
  };
  return Object.entries(isUnchanged).flatMap(([name, isSame]) => (isSame ? [name] : []));
});
