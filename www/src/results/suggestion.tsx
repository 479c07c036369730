import type { JSX } from "preact";
import { editSite } from "../state/study.ts";

/** Marks a suggestion that draws the waiver caution. The verdict gives the sentence. */
export function WaiverRisk({ applies }: { applies?: boolean }): JSX.Element | null {
  return applies ? (
    <span class="waiver-caution" title="It passes the rule's text, but TVStudy will probably refuse it.">
      waiver risk
    </span>
  ) : null;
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

/** The greatest ERP, after any lower one that stays clear of the known waiver sites. */
export function UsePowers({
  kw,
  freeKw = kw,
  index,
}: {
  kw: number;
  freeKw?: number;
  index: number;
}): JSX.Element {
  return (
    <>
      {freeKw > 0 && freeKw < kw && <UsePower kw={freeKw} index={index} />}
      <span class="marked">
        <UsePower kw={kw} index={index} /> <WaiverRisk applies={freeKw < kw} />
      </span>
    </>
  );
}
