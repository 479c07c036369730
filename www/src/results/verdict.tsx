import type { JSX } from "preact";
import { checked, conclusion, linkFaults, obstacles, openLinkFaults, reading } from "../state/assessment.ts";
import type { Conclusion, Finding } from "../engine/engine.ts";
import { openSection, type SectionName } from "../state/sections.ts";
import { draft, EXAMPLE } from "../state/study.ts";
import { shownAs, Sign } from "../widgets/badge.tsx";
import { countOf } from "../widgets/counts.ts";
import { UsePower, UsePowers } from "./suggestion.tsx";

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

function isWaiverCaution({ rule, outcome }: Finding): boolean {
  return rule === "waiver" && outcome === "caution";
}

/** The quickest steps toward a pass. */
function NextSteps(): JSX.Element | null {
  const report = checked.value?.site;
  if (report?.verdict === "incomplete" && reading.value.sites[0]?.needs_terrain)
    return <Show section="terrain">Get terrain</Show>;
  const doubtsWaiver = conclusion.value?.qualified && conclusion.value.findings.some(isWaiverCaution);
  if (report?.verdict !== "fail" && !doubtsWaiver) return null;
  return (
    <>
      {doubtsWaiver && <Show section="waivers">Load the waiver list</Show>}
      {report?.verdict === "fail" && report.max_erp_kw > 0 && (
        <UsePowers kw={report.max_erp_kw} freeKw={report.waiver_free_erp_kw} index={0} />
      )}
      {doubtsWaiver && report?.waiver_free_erp_kw ? (
        <UsePower kw={report.waiver_free_erp_kw} index={0} />
      ) : null}
      {report && <Show section="advice">Other ways to pass</Show>}
    </>
  );
}

/** One sentence stands out: the first, or the warning that qualifies it. */
function Sentence({ verdict, qualified, summary }: Conclusion): JSX.Element {
  const [first, ...rest] = summary.split(/(?<=(?:\w{3}|\d)\.)(?= [A-Z])/);
  const isFirstMinor = qualified && verdict === "pass";
  return (
    <p class="sentence" data-verdict={verdict}>
      <span class={isFirstMinor ? "minor" : ""}>{first}</span>
      <span class={qualified ? "" : "minor"}>{rest.join("")}</span>
    </p>
  );
}

export function Verdict(): JSX.Element {
  const result = conclusion.value;
  const tone = result ? shownAs(result) : "";
  const cautions = result?.findings.filter(({ outcome }) => outcome === "caution").length ?? 0;
  return (
    <>
      <section class={`verdict ${tone}`} aria-label="Verdict">
        <div role="status">
          {result ? (
            <div class="lead">
              <Sign of={shownAs(result)} />
              <div>
                <Sentence {...result} />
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
      <div class={`next-steps buttons ${tone}`}>
        <NextSteps />
      </div>
    </>
  );
}
