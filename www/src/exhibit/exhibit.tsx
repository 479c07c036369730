import type { JSX } from "preact";
import { engine, type Finding, type NetworkReport } from "../engine/engine.ts";
import { citation, margin } from "../results/findings.tsx";
import { CombinedFields } from "../results/network-figures.tsx";
import { OtherChecks } from "../results/other-checks.tsx";
import { kwText } from "../results/suggestion.tsx";
import { checked, conclusion, obstacles, reading } from "../state/assessment.ts";
import { exampleFields } from "../state/example.ts";
import { draft } from "../state/study.ts";
import { Badge, shownAs, Sign } from "../widgets/badge.tsx";
import { ExhibitMap } from "./exhibit-map.tsx";
import { Inputs, Radials } from "./site-pages.tsx";

export function today(): string {
  return new Date().toLocaleDateString("en-US", { dateStyle: "long" });
}

function Bullets({ title, items }: { title: string; items: string[] }): JSX.Element {
  return (
    <section class="whole">
      <h2>{title}</h2>
      <ul class="bullets">
        {items.map((item) => (
          <li>{item}</li>
        ))}
      </ul>
    </section>
  );
}

function FindingTable({ findings }: { findings: Finding[] }): JSX.Element {
  return (
    <table class="finding-table">
      <thead>
        <tr>
          <th>47 CFR</th>
          <th>Outcome</th>
          <th>Finding</th>
          <th class="number">Margin</th>
        </tr>
      </thead>
      <tbody>
        {findings.map((finding) => (
          <tr>
            <td>{citation(finding.rule)}</td>
            <td>
              <Badge of={finding.outcome} />
            </td>
            <td>{finding.message}</td>
            <td class="number">{margin(finding)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Transmitters(report: NetworkReport): JSX.Element {
  return (
    <>
      <h2>Transmitters</h2>
      <table>
        <thead>
          <tr>
            <th>On the map</th>
            <th>Name</th>
            <th class="number">Beyond the limiting contour</th>
            <th class="number">Greatest ERP</th>
          </tr>
        </thead>
        <tbody>
          {report.transmitter_max_erp_kw.map((kw, index) => (
            <tr>
              <td>{index + 1}</td>
              <td>{reading.value.sites[index + 1]?.label}</td>
              <td class="number">{report.beyond_limit_km2[index]?.toFixed(1).concat(" km²") ?? "–"}</td>
              <td class="number">{kw === null ? "–" : `${kwText(kw)} kW`}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {report.combined_fields.length > 0 && <h2>Combined field, § 74.720(e)(4)</h2>}
      <CombinedFields {...report} />
    </>
  );
}

export function Exhibit(): JSX.Element {
  const [result, network] = [conclusion.value, checked.value?.network];
  if (!result)
    return <Bullets title="There is no exhibit, because nothing has been checked" items={obstacles.value} />;
  const { sites, methods, duties, later_amendment } = engine.exhibit(draft.value);
  return (
    <article>
      <header>
        <p class="kicker">
          Engineering exhibit · {network ? "47 CFR 74.720 and 74.709" : "47 CFR 74.709"} · {today()}
        </p>
        <h1>
          {result.name ?? (network ? "Distributed transmission system" : "Low power TV or translator site")}
        </h1>
        {exampleFields.value.length > 0 && (
          <p>These inputs are those of the built-in example: {exampleFields.value.join(", ")}.</p>
        )}
      </header>
      <div class={`verdict lead ${shownAs(result)}`}>
        <Sign of={shownAs(result)} />
        <p class="sentence">{result.summary}</p>
      </div>
      <Inputs {...sites[0]!} />
      <ExhibitMap />
      <section class="whole">
        <h2>Findings</h2>
        <FindingTable findings={result.findings} />
      </section>
      {network && <Transmitters {...network} />}
      <OtherChecks checks={result.other_checks} />
      <Bullets title="Not evaluated" items={result.not_evaluated} />
      <Bullets title="The applicant's own duties" items={duties} />
      <Bullets title="Methods" items={methods} />
      <Bullets
        title="Basis"
        items={[
          `${result.rule_edition}. ${later_amendment}`,
          `Computed by lptv-sitecheck ${result.engine_version} from the inputs shown. No engineer has certified it, and it is not a decision of the FCC.`,
        ]}
      />
      {sites.map((site, index) => (
        <section class="site-page">
          {index > 0 && <Inputs {...site} />}
          <Radials {...site} />
        </section>
      ))}
    </article>
  );
}
