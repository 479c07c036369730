import type { JSX } from "preact";
import { errorAt, reading, siteReading } from "../state/assessment.ts";
import { terrainTiles } from "../state/settings.ts";
import { editSite, site } from "../state/study.ts";
import { radialCount, setRadialCount, terrainFiles, terrainGap } from "../state/terrain.ts";
import { fetching, fetchOutcome, fetchTerrain } from "../state/tiles.ts";
import { AddressField, Select } from "../widgets/field.tsx";
import { FileButton } from "../files/file-button.tsx";
import { Progress } from "../widgets/progress.tsx";

function Fetch(): JSX.Element {
  const places = reading.value.sites.flatMap((each) =>
    each.place && (each.needs_terrain || each === siteReading.value) ? [each.place] : [],
  );
  const address = terrainTiles.address.value;
  return (
    <div class="field">
      <p class="hint">
        Fetching is online. It reveals the site's rough location to{" "}
        {URL.canParse(address) ? new URL(address).host : "the tile server"}.
      </p>
      {fetching.value ? (
        <Progress label="tiles" {...fetching.value} />
      ) : (
        <div class="buttons">
          <button disabled={places.length === 0} onClick={() => fetchTerrain(places)}>
            Fetch terrain for {places.length > 1 ? `${places.length} sites` : "this site"}
          </button>
        </div>
      )}
      <p role="status" class={fetchOutcome.value?.isError ? "fault" : "echo"}>
        {fetchOutcome.value?.text}
      </p>
    </div>
  );
}

function InUse(): JSX.Element | null {
  const stored =
    siteReading.value?.wants_terrain && !siteReading.value.needs_terrain ? site.value.terrain : null;
  if (errorAt("terrain")) {
    return (
      <p class="fault">
        {errorAt("terrain")}{" "}
        <button class="plain" onClick={() => editSite({ terrain: null })}>
          Discard the stored terrain
        </button>
      </p>
    );
  }
  if (!stored) return terrainGap.value ? <p class="callout">{terrainGap.value}</p> : null;
  return (
    <p class="echo">
      Ground is {stored.ground_m.toFixed(1)} m above sea level. {siteReading.value?.haat}. Source:{" "}
      {stored.source}.
      {stored.average_m.length !== radialCount.value &&
        ` To get ${radialCount.value} radials, load the terrain again.`}
    </p>
  );
}

export function TerrainFiles(): JSX.Element {
  return (
    <div class="field">
      <div class="buttons">
        <FileButton kind="terrain">Open terrain files…</FileButton>
      </div>
      <p class="hint">.hgt, .hgt.zip or GeoTIFF, several at once. They stay on this computer.</p>
      {terrainFiles.value.map(({ name, description }) => (
        <p class="echo">
          {name}: {description}
        </p>
      ))}
    </div>
  );
}

export function TerrainSource(): JSX.Element {
  return (
    <>
      <InUse />
      <TerrainFiles />
      <Fetch />
      <details>
        <summary>Terrain settings</summary>
        <div class="stack">
          <Select
            label="Radials"
            options={[
              [360, "360, as for low power"],
              [8, "8, as for Class A"],
            ]}
            value={radialCount.value}
            set={setRadialCount}
          />
          <AddressField id="tile-address" label="Address of the terrain tiles" setting={terrainTiles} />
        </div>
      </details>
    </>
  );
}
