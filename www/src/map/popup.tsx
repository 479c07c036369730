// A click moves a single site, and explains what lies at the point.

import { effect, untracked } from "@preact/signals";
import L from "leaflet";
import { render, type JSX } from "preact";
import { engine, type Draft, type LatLon } from "../engine/engine.ts";
import { messageOf } from "../engine/errors.ts";
import { checkedDraft, siteReading, waivers } from "../state/assessment.ts";
import { openRow, rows, type ListRow } from "../state/list.ts";
import { addTransmitter } from "../state/network.ts";
import { attempt } from "../state/notices.ts";
import { draft, isNetwork, position, view } from "../state/study.ts";
import { placeOf } from "./geometry.ts";
import { rowNear } from "./list-points.ts";
import { moveSite } from "./markers.ts";
import { isShown, mapChannel } from "./shown.ts";

function CombinedField({ network, place }: { network: Draft; place: LatLon }): JSX.Element {
  try {
    const { field_dbu, shares } = engine.fieldAt(network, place.lat, place.lon);
    if (field_dbu === null) return <p>This point is beyond the end of the curves for every transmitter.</p>;
    return (
      <>
        <h3>Combined field here: {field_dbu.toFixed(1)} dBu</h3>
        <table>
          {shares.map((share) => (
            <tr>
              <th scope="row">{share.name}</th>
              <td class="number">
                {share.field_dbu === null ? "too far" : `${share.field_dbu.toFixed(1)} dBu`}
              </td>
              <td class="number">{share.percent.toFixed(0)} %</td>
            </tr>
          ))}
        </table>
        <p class="hint">F(50,10), root-sum-square (74.720(e)(4)).</p>
      </>
    );
  } catch (error) {
    return <p>{messageOf(error)}</p>;
  }
}

function aboutNetwork(at: L.LatLng): JSX.Element {
  return (
    <>
      {checkedDraft.value && <CombinedField network={checkedDraft.value} place={placeOf(at)} />}
      <div class="buttons">
        <button onClick={() => addTransmitter(placeOf(at))}>Add a transmitter here</button>
        <button onClick={() => moveSite(position.value, at)}>Move {siteReading.value?.label} here</button>
      </div>
    </>
  );
}

function aboutRow(row: ListRow): JSX.Element {
  return (
    <>
      <h3>{row.name || `Row ${row.row}`}</h3>
      <p>{row.summary}</p>
      <button onClick={() => attempt(() => openRow(row))}>Open in full</button>
    </>
  );
}

function aboutAreas(at: L.LatLng): JSX.Element[] {
  const areas = engine.areasAt(at.lat, at.lng, mapChannel.value).filter(({ kind }) => isShown(kind));
  return areas.map(({ name, description }) => (
    <>
      <h3>{name}</h3>
      <p>{description}</p>
    </>
  ));
}

export function answerClicks(map: L.Map): void {
  const content = document.createElement("div");
  const popup = L.popup({
    offset: [0, -6],
    maxWidth: 290,
    minWidth: 220,
    maxHeight: 190,
    autoPanPaddingTopLeft: [50, 48],
  }).setContent(content);
  map.on("click", ({ latlng }) => {
    const row = view.value === "list" ? rowNear(map, latlng) : undefined;
    const movesSite = view.value === "site" && !isNetwork.value;
    if (movesSite) moveSite(0, latlng);
    const parts = row
      ? [aboutRow(row)]
      : [...(view.value === "site" && !movesSite ? [aboutNetwork(latlng)] : []), ...aboutAreas(latlng)];
    if (parts.length === 0) return;
    render(parts, content);
    popup.setLatLng(latlng).openOn(map);
  });
  effect(() => {
    void [draft.value, view.value, waivers.value, rows.value];
    untracked(() => map.closePopup());
  });
}
