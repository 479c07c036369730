import type { JSX } from "preact";
import { PolarPlot } from "../charts/polar-plot.tsx";
import { HaatChart } from "../charts/terrain-charts.tsx";
import type { ExhibitSite } from "../engine/engine.ts";
import { Facts } from "./blocks.tsx";

export function Inputs({ label, inputs }: ExhibitSite): JSX.Element {
  return (
    <section class="whole">
      <h2>{label}</h2>
      <Facts rows={inputs} />
    </section>
  );
}

export function Radials({ label, antenna, radial_headers, radials, radial_note }: ExhibitSite): JSX.Element {
  return (
    <section class="whole">
      <h2>{label}: antenna and radials</h2>
      <div class="radials">
        <div>
          <PolarPlot view={antenna} />
          {antenna.haat.length > 1 && <HaatChart haat={antenna.haat} />}
          <p class="hint">The last columns give the distance to each contour. {radial_note}</p>
        </div>
        <table>
          <thead>
            <tr>
              {radial_headers.map((header) => (
                <th class="number">{header}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {radials.map((cells) => (
              <tr>
                {cells.map((cell) => (
                  <td class="number">{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </section>
  );
}
