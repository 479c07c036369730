import type { JSX } from "preact";
import { errorAt, siteReading } from "../state/assessment.ts";
import { coordinatesOf, editSite, site } from "../state/study.ts";
import { TextBox } from "../widgets/field.tsx";
import { TownSearch } from "./town-search.tsx";

/** A pair in one field wins over the other field, so both are made to say the same. */
function splitPair(): void {
  const { from_one_field, place } = siteReading.value ?? {};
  if (from_one_field && place) editSite(coordinatesOf(place.lat, place.lon), "coordinates");
}

export function Coordinates(): JSX.Element {
  const error = errorAt("lat") ?? errorAt("lon");
  const half = (id: "lat" | "lon", label: string, placeholder: string): JSX.Element => (
    <div class="field">
      <label for={id}>{label}</label>
      <TextBox
        id={id}
        describedBy="place"
        placeholder={placeholder}
        isInvalid={errorAt(id) !== undefined}
        value={site.value[id]}
        set={(text) => editSite({ [id]: text }, "coordinates")}
      />
    </div>
  );
  return (
    <>
      <div class="field">
        <div class="pair" onFocusOut={splitPair}>
          {half("lat", "Latitude", "40 45 06.4 N")}
          {half("lon", "Longitude", "73 59 37.5 W")}
        </div>
        <p id="place-echo" class={error ? "fault" : "echo"}>
          {error ?? siteReading.value?.coordinates}
        </p>
        <p id="place-help" class="hint">
          Decimal, or degrees, minutes and seconds.
        </p>
      </div>
      <TownSearch />
    </>
  );
}
