import type { JSX } from "preact";
import { PolarPlot } from "../charts/polar-plot.tsx";
import type { Advice, SiteDraft, SiteReport } from "../engine/engine.ts";
import { exportDraft } from "../files/save.ts";
import { showsLayer } from "../map/shown.ts";
import { advice, nearestSpot } from "../state/advice.ts";
import { antennaView, checked } from "../state/assessment.ts";
import { attempt } from "../state/notices.ts";
import { coordinatesOf, editSite } from "../state/study.ts";
import { Section } from "../widgets/section.tsx";
import { Toggle } from "../widgets/toggle.tsx";
import { kwText, UsePower, WaiverRisk } from "./suggestion.tsx";

const WORKING = <p class="hint">Working…</p>;

function Power({ max_erp_kw, waiver_free_erp_kw: freeKw }: SiteReport): JSX.Element {
  if (max_erp_kw === 0) return <p>No power passes here on this channel.</p>;
  return (
    <>
      {freeKw ? (
        <div class="offer">
          <p>Up to {kwText(freeKw)} kW stays clear of the known waiver sites too.</p>
          <UsePower kw={freeKw} index={0} />
        </div>
      ) : null}
      <div class="offer">
        <p>
          Up to {kwText(max_erp_kw)} kW with this height and antenna.{" "}
          <WaiverRisk applies={freeKw !== undefined} />
        </p>
        <UsePower kw={max_erp_kw} index={0} />
      </div>
    </>
  );
}

function Height({ height, at_height, height_waiver_caution }: Advice): JSX.Element {
  const apply = ({ haat, radials, rcamsl, rcagl }: SiteDraft): void =>
    editSite({ haat, radials, rcamsl, rcagl });
  return (
    <div class="offer">
      <p>
        {height} <WaiverRisk applies={height_waiver_caution} />
      </p>
      {at_height && <button onClick={() => apply(at_height)}>Use this height</button>}
    </div>
  );
}

function Antenna({ envelope, rotations }: Advice): JSX.Element {
  if (!envelope) return <p>No antenna passes here on this channel.</p>;
  return (
    <>
      {rotations && (
        <div class="offer">
          <p>
            {rotations.text} <WaiverRisk applies={rotations.waiver_caution} />
          </p>
          {rotations.best_deg !== null && (
            <button onClick={() => editSite({ rotation: String(rotations.best_deg) })}>
              Turn to {rotations.best_deg}°
            </button>
          )}
        </div>
      )}
      {antennaView.value && <PolarPlot view={antennaView.value} envelope={envelope.field} />}
      <div class="offer">
        <p>
          The greatest ERP toward each azimuth, for an antenna maker.{" "}
          <WaiverRisk applies={envelope.waiver_caution} />
        </p>
        <button onClick={() => attempt(() => exportDraft("envelope"))}>Export table</button>
      </div>
    </>
  );
}

function Spots(): JSX.Element {
  if (!nearestSpot.value) return WORKING;
  const { text, spots } = nearestSpot.value;
  return (
    <>
      <p>{text ?? "The nearest spot that passes, if the HAAT stays the same:"}</p>
      {spots.map(({ text, place, waiver_caution }) => (
        <div class="offer">
          <p>
            {text} <WaiverRisk applies={waiver_caution} />
          </p>
          <button onClick={() => editSite(coordinatesOf(place.lat, place.lon))}>Move there</button>
        </div>
      ))}
    </>
  );
}

function PlaceAdvice(): JSX.Element {
  return (
    <>
      <h3>Place</h3>
      <Spots />
      <Toggle state={showsLayer}>Shade the map by the ERP allowed</Toggle>
    </>
  );
}

export function AdviceSection(): JSX.Element | null {
  const report = checked.value?.site;
  if (!report) return null;
  // Within a likely waiver area, only another place escapes the caution.
  const placeLeads = report.waiver_free_erp_kw === 0;
  return (
    <Section name="advice" title="What would pass" status="Another power, height, place or antenna">
      {placeLeads && <PlaceAdvice />}
      <h3>Power</h3>
      <Power {...report} />
      <h3>Height</h3>
      {advice.value ? <Height {...advice.value} /> : WORKING}
      {!placeLeads && <PlaceAdvice />}
      <h3>Antenna</h3>
      {advice.value ? <Antenna {...advice.value} /> : WORKING}
    </Section>
  );
}
