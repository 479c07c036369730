import type { JSX } from "preact";
import { PolarPlot } from "../charts/polar-plot.tsx";
import type { Advice, SiteDraft, SiteReport } from "../engine/engine.ts";
import { exportDraft } from "../files/save.ts";
import { showsLayer } from "../map/shown.ts";
import { advice, nearestSpot, powerDrawsWaiverCaution } from "../state/advice.ts";
import { antennaView, checked } from "../state/assessment.ts";
import { attempt } from "../state/notices.ts";
import { coordinatesOf, editSite } from "../state/study.ts";
import { Section } from "../widgets/section.tsx";
import { Toggle } from "../widgets/toggle.tsx";
import { kwText, UsePower, WaiverCaution } from "./suggestion.tsx";

const WORKING = <p class="hint">Working…</p>;

function Power({ max_erp_kw }: SiteReport): JSX.Element {
  if (max_erp_kw === 0) return <p>No power passes here on this channel.</p>;
  return (
    <>
      <div class="offer">
        <p>Up to {kwText(max_erp_kw)} kW with this height and antenna.</p>
        <UsePower kw={max_erp_kw} index={0} />
      </div>
      <WaiverCaution applies={powerDrawsWaiverCaution.value} />
    </>
  );
}

function Height({ height, at_height, height_waiver_caution }: Advice): JSX.Element {
  const apply = ({ haat, radials, rcamsl, rcagl }: SiteDraft): void =>
    editSite({ haat, radials, rcamsl, rcagl });
  return (
    <>
      <div class="offer">
        <p>{height}</p>
        {at_height && <button onClick={() => apply(at_height)}>Use this height</button>}
      </div>
      <WaiverCaution applies={height_waiver_caution} />
    </>
  );
}

function Antenna({ envelope, rotations }: Advice): JSX.Element {
  if (!envelope) return <p>No antenna passes here on this channel.</p>;
  return (
    <>
      {rotations && (
        <div class="offer">
          <p>{rotations.text}</p>
          {rotations.best_deg !== null && (
            <button onClick={() => editSite({ rotation: String(rotations.best_deg) })}>
              Turn to {rotations.best_deg}°
            </button>
          )}
        </div>
      )}
      <WaiverCaution applies={rotations?.waiver_caution} />
      {antennaView.value && <PolarPlot view={antennaView.value} envelope={envelope.field} />}
      <div class="offer">
        <p>The greatest ERP toward each azimuth, for an antenna maker.</p>
        <button onClick={() => attempt(() => exportDraft("envelope"))}>Export table</button>
      </div>
      <WaiverCaution applies={envelope.waiver_caution} />
    </>
  );
}

function Place(): JSX.Element {
  if (!nearestSpot.value) return WORKING;
  const { text, spots } = nearestSpot.value;
  return (
    <>
      <p>{text ?? "The nearest spot that passes, if the HAAT stays the same:"}</p>
      {spots.map(({ text, place, waiver_caution }) => (
        <>
          <div class="offer">
            <p>{text}</p>
            <button onClick={() => editSite(coordinatesOf(place.lat, place.lon))}>Move there</button>
          </div>
          <WaiverCaution applies={waiver_caution} />
        </>
      ))}
    </>
  );
}

export function AdviceSection(): JSX.Element | null {
  const report = checked.value?.site;
  if (!report) return null;
  return (
    <Section name="advice" title="What would pass" status="Another power, height, place or antenna">
      <h3>Power</h3>
      <Power {...report} />
      <h3>Height</h3>
      {advice.value ? <Height {...advice.value} /> : WORKING}
      <h3>Place</h3>
      <Place />
      <Toggle state={showsLayer}>Shade the map by the ERP allowed</Toggle>
      <h3>Antenna</h3>
      {advice.value ? <Antenna {...advice.value} /> : WORKING}
    </Section>
  );
}
