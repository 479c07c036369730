import type { JSX } from "preact";
import { channelStrip } from "../state/advice.ts";
import {
  channel,
  checked,
  conclusion,
  linkFaults,
  obstacles,
  openLinkFaults,
  reading,
} from "../state/assessment.ts";
import { openSection } from "../state/sections.ts";
import { draft, EXAMPLE } from "../state/study.ts";
import { Sign } from "../widgets/badge.tsx";
import { UsePower, WaiverCaution } from "./suggestion.tsx";

function NoVerdict(): JSX.Element {
  return (
    <div class="lead">
      <Sign of="error" />
      <div>
        <p class="sentence">Not checked yet.</p>
        <ul class="obstacles">
          {obstacles.value.map((message) => (
            <li>{message}</li>
          ))}
        </ul>
        {openLinkFaults.value.length > 0 && (
          <button onClick={() => (linkFaults.value = null)}>Go on without that part of the link</button>
        )}
      </div>
    </div>
  );
}

/** The quickest step toward a pass. */
function NextStep(): JSX.Element | null {
  const report = checked.value?.site;
  if (report?.verdict === "incomplete" && reading.value.sites[0]?.needs_terrain) {
    const show = (): void => {
      openSection("terrain");
      setTimeout(() => document.getElementById("terrain-section")?.scrollIntoView());
    };
    return <button onClick={show}>Get terrain</button>;
  }
  if (report?.verdict !== "fail" || report.max_erp_kw === 0) return null;
  return (
    <>
      <UsePower kw={report.max_erp_kw} index={0} />
      <WaiverCaution
        applies={channelStrip.value?.find((each) => each.channel === channel.value)?.waiver_caution}
      />
    </>
  );
}

export function Verdict(): JSX.Element {
  const result = conclusion.value;
  const cautions = result?.findings.filter(({ outcome }) => outcome === "caution").length ?? 0;
  return (
    <section class={`verdict ${result?.verdict ?? ""}`} aria-label="Verdict">
      <div role="status">
        {result ? (
          <div class="lead">
            <Sign of={result.verdict} />
            <p class="sentence" data-verdict={result.verdict}>
              {result.summary}
            </p>
          </div>
        ) : (
          <NoVerdict />
        )}
      </div>
      <div class="buttons">
        {draft.value === EXAMPLE && <span class="tag">Example</span>}
        <NextStep />
        {cautions > 0 && (
          <span class="badge caution">
            <Sign of="caution" />
            {cautions === 1 ? "1 caution" : `${cautions} cautions`} below
          </span>
        )}
      </div>
    </section>
  );
}
