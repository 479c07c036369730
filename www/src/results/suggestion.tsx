import type { JSX } from "preact";
import { editSite } from "../state/study.ts";

export const WAIVER_CAUTION = "A waiver site may still object. Load the list to be sure.";

export function WaiverCaution({ applies }: { applies?: boolean }): JSX.Element | null {
  return applies ? <p class="waiver-caution">{WAIVER_CAUTION}</p> : null;
}

/** Plain digits, however small the power. */
export function kwText(kw: number): string {
  return kw.toLocaleString("en-US", { maximumSignificantDigits: 15, useGrouping: false });
}

/** `index` is the site's place in the proposal. */
export function UsePower({ kw, index }: { kw: number; index: number }): JSX.Element {
  return (
    <button onClick={() => editSite({ erp: { text: kwText(kw), unit: null } }, undefined, index)}>
      Use {kwText(kw)} kW
    </button>
  );
}
