// A still map for paper. It does not depend on where the screen's map was left.

import L from "leaflet";
import type { JSX } from "preact";
import type { Feature } from "../engine/engine.ts";
import { baseLayers, COLOURS, townLabels } from "../map/base-picture.ts";
import { linesOf } from "../map/geometry.ts";
import { ShapeLegend } from "../map/legend.tsx";
import { baseMap } from "../map/map-data.ts";
import { project, toPixel, worldPx, type Frame } from "../map/projection.ts";
import { areasBearingOn } from "../map/shown.ts";
import { channel, checked, reading } from "../state/assessment.ts";

const [WIDTH, HEIGHT] = [680, 440];
const [ROOM_AROUND, CLOSEST_ZOOM, LONGEST_SCALE_PX] = [1.4, 10, 150];

function frameAround(shapes: Feature[]): Frame {
  const bounds = L.bounds(
    shapes
      .flatMap(({ geometry }) => linesOf(geometry).flat())
      .map(([lon, lat]) => L.point(project(lon, lat))),
  );
  const [size, centre] = [bounds.getSize().multiplyBy(worldPx(0) * ROOM_AROUND), bounds.getCenter()];
  const zoom = Math.min(CLOSEST_ZOOM, Math.log2(Math.min(WIDTH / size.x, HEIGHT / size.y)));
  return {
    zoom,
    left: centre.x * worldPx(zoom) - WIDTH / 2,
    top: centre.y * worldPx(zoom) - HEIGHT / 2,
    width: WIDTH,
    height: HEIGHT,
  };
}

function Scale({ zoom, left, top }: Frame): JSX.Element {
  const place = (x: number): L.LatLng =>
    L.CRS.EPSG3857.pointToLatLng(L.point(left + x, top + HEIGHT / 2), zoom);
  const longestKm = place(0).distanceTo(place(LONGEST_SCALE_PX)) / 1000;
  const km = [5, 2, 1]
    .map((digit) => digit * 10 ** Math.floor(Math.log10(longestKm)))
    .find((each) => each <= longestKm)!;
  return (
    <g class="scale" transform={`translate(16 ${HEIGHT - 16})`}>
      <path d={`M0-6V0H${(LONGEST_SCALE_PX * km) / longestKm}V-6`} />
      <text x="5" y="-6">
        {km} km
      </text>
    </g>
  );
}

function pathOf(lines: number[][][]): string {
  return lines
    .map((line) => `M${line.map((point) => point.map((px) => px.toFixed(1)).join(" ")).join("L")}`)
    .join("");
}

function Base(frame: Frame): JSX.Element | null {
  if (!baseMap.value) return null;
  return (
    <g fill-rule="evenodd" stroke-linejoin="round">
      <rect width={WIDTH} height={HEIGHT} fill={COLOURS.water} />
      {baseLayers(baseMap.value, frame).map(({ lines, stroke, width, fill }) => (
        <path d={pathOf(lines)} stroke={stroke} stroke-width={width} fill={fill ?? "none"} />
      ))}
      {townLabels(baseMap.value, frame).map(({ name, x, y }) => (
        <g class="town" transform={`translate(${x} ${y})`} fill={COLOURS.town}>
          <circle r="1.5" />
          <text x="5" y="3.5">
            {name}
          </text>
        </g>
      ))}
    </g>
  );
}

function Shape({ shape: { properties, geometry }, frame }: { shape: Feature; frame: Frame }): JSX.Element {
  const lines = linesOf(geometry).map((line) => line.map(([lon, lat]) => toPixel(project(lon, lat), frame)));
  if (properties.kind !== "land_mobile_centre")
    return <path class={`shape ${properties.kind}`} d={pathOf(lines)} />;
  return (
    <text class="centre" transform={`translate(${lines[0]![0]!.join(" ")})`} y="18">
      {properties.name}
    </text>
  );
}

export function ExhibitMap(): JSX.Element {
  const frame = frameAround(checked.value!.shapes);
  const shapes = [...areasBearingOn(channel.value), ...checked.value!.shapes].filter(
    ({ properties }) => properties.kind !== "site",
  );
  const isNetwork = Boolean(checked.value!.network);
  return (
    <figure class="exhibit-map whole">
      <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label="Map of the proposal">
        <Base {...frame} />
        {shapes.map((shape) => (
          <Shape shape={shape} frame={frame} />
        ))}
        {reading.value.sites.map(({ place }, index) => (
          <g
            class="site"
            transform={`translate(${toPixel(project(place!.lon, place!.lat), frame).join(" ")})`}
          >
            {isNetwork && index === 0 ? (
              <rect x="-10" y="-10" width="20" height="20" />
            ) : (
              <circle r={isNetwork ? 8 : 4.5} />
            )}
            {isNetwork && <text>{index || "A"}</text>}
          </g>
        ))}
        <Scale {...frame} />
      </svg>
      <figcaption>
        <ShapeLegend shapes={shapes} />
        <p class="hint">
          {isNetwork ? "The square is the authorized facility." : "The dot is the site."} North is up. Web
          Mercator; the scale holds at the centre. Base map: US Census Bureau, Natural Earth, GeoNames (CC
          BY).
        </p>
      </figcaption>
    </figure>
  );
}
