import type { JSX } from "preact";
import { powerDrawsWaiverCaution } from "../state/advice.ts";
import { checked, conclusion, linkFaults, obstacles, openLinkFaults, reading } from "../state/assessment.ts";
import { openSection, type SectionName } from "../state/sections.ts";
import { draft, EXAMPLE } from "../state/study.ts";
import { Sign } from "../widgets/badge.tsx";
import { countOf } from "../widgets/counts.ts";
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

function Show({ section, children }: { section: SectionName; children: string }): JSX.Element {
  const show = (): void => {
    openSection(section);
    setTimeout(() => {
      const heading = document.querySelector<HTMLElement>(`#${section}-section summary`)!;
      heading.focus();
      heading.scrollIntoView();
    });
  };
  return <button onClick={show}>{children}</button>;
}

/** The quickest steps toward a pass. */
function NextSteps(): JSX.Element | null {
  const report = checked.value?.site;
  if (report?.verdict === "incomplete" && reading.value.sites[0]?.needs_terrain)
    return <Show section="terrain">Get terrain</Show>;
  if (report?.verdict !== "fail") return null;
  return (
    <>
      {report.max_erp_kw > 0 && <UsePower kw={report.max_erp_kw} index={0} />}
      <Show section="advice">Other ways to pass</Show>
      <WaiverCaution applies={report.max_erp_kw > 0 && powerDrawsWaiverCaution.value} />
    </>
  );
}

export function Verdict(): JSX.Element {
  const result = conclusion.value;
  const cautions = result?.findings.filter(({ outcome }) => outcome === "caution").length ?? 0;
  return (
    <>
      <section class={`verdict ${result?.verdict ?? ""}`} aria-label="Verdict">
        <div role="status">
          {result ? (
            <div class="lead">
              <Sign of={result.verdict} />
              <div>
                <p class="sentence" data-verdict={result.verdict}>
                  {result.summary}
                </p>
                <div class="buttons">
                  {draft.value === EXAMPLE && <span class="tag">Example</span>}
                  {cautions > 0 && (
                    <span class="caution-count">With {countOf(cautions, "caution")} in the findings</span>
                  )}
                </div>
              </div>
            </div>
          ) : (
            <NoVerdict />
          )}
        </div>
      </section>
      <div class={`next-steps buttons ${result?.verdict ?? ""}`}>
        <NextSteps />
      </div>
    </>
  );
}
