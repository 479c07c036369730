import type { JSX } from "preact";
import type { NetworkReport } from "../engine/engine.ts";
import { reading } from "../state/assessment.ts";
import { UsePowers } from "./suggestion.tsx";

export function CombinedFields({ combined_fields }: NetworkReport): JSX.Element | null {
  if (combined_fields.length === 0) return null;
  return (
    <table>
      <thead>
        <tr>
          <th scope="col">Land mobile edge</th>
          <th scope="col" class="number">
            Greatest field
          </th>
          <th scope="col" class="number">
            Limit
          </th>
        </tr>
      </thead>
      <tbody>
        {combined_fields.map(({ city, land_mobile_channel, field_dbu, limit_dbu }) => (
          <tr>
            <th scope="row">
              {city}, channel {land_mobile_channel}
            </th>
            <td class="number">{field_dbu.toFixed(2)} dBu</td>
            <td class="number">{limit_dbu} dBu</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function NetworkFigures({ report }: { report: NetworkReport }): JSX.Element {
  return (
    <>
      <div class="block greatest-powers">
        <h2>Greatest ERP of each transmitter</h2>
        <p class="hint">It stays within the limiting contour and passes 74.709.</p>
        {report.transmitter_max_erp_kw.map((kw, index) => (
          <div class="offer">
            <p>
              {index + 1}. {reading.value.sites[index + 1]?.label}
            </p>
            {kw ? (
              <div class="buttons">
                <UsePowers
                  kw={kw}
                  freeKw={report.transmitters[index]?.waiver_free_erp_kw}
                  index={index + 1}
                />
              </div>
            ) : (
              <span class="hint">{kw === 0 ? "No power passes here" : "An input is missing"}</span>
            )}
          </div>
        ))}
      </div>
      <div class="block">
        <h2>
          Combined field <span class="citation">§ 74.720(e)(4)</span>
        </h2>
        <p>
          Click the map for the root-sum-square field at any point, or turn on the Combined field layer.{" "}
          <strong>The 74.793 interference study is still needed.</strong>
        </p>
        <CombinedFields {...report} />
      </div>
    </>
  );
}
