// Which inputs still hold the example's values, so that none is taken for the user's own.

import { computed, signal } from "@preact/signals";
import type { Draft } from "../engine/engine.ts";
import { draft, entryId, EXAMPLE, EXAMPLE_ID_ENDING, sameContent } from "./study.ts";

/** The entry whose values the user has said are theirs. */
export const keptAsOwn = signal<string | null>(null);

/** For the open entry's draft, or a copy taken from it. */
export function exampleFieldsIn({ channel, site }: Draft): string[] {
  if (!entryId.value.endsWith(EXAMPLE_ID_ENDING) || entryId.value === keptAsOwn.value) return [];
  const example = EXAMPLE.site;
  const isUnchanged = {
    channel: channel === EXAMPLE.channel,
    place: site.lat === example.lat && site.lon === example.lon,
    ERP: sameContent(site.erp, example.erp),
    HAAT: sameContent(site.haat, example.haat),
  };
  return Object.entries(isUnchanged).flatMap(([name, isSame]) => (isSame ? [name] : []));
}

export const exampleFields = computed(() => exampleFieldsIn(draft.value));
