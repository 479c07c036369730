// A still map for paper. It does not depend on where the screen's map was left.

import L from "leaflet";
import type { JSX } from "preact";
import type { Feature, LatLon } from "../engine/engine.ts";
import { baseLayers, COLOURS } from "../map/base-picture.ts";
import { paintCells } from "../map/cells.ts";
import { pixelsOf } from "../map/geometry.ts";
import { Labels } from "../map/labels/labels.tsx";
import type { Box } from "../map/labels/room.ts";
import { allCells, allShapes, framedPlaces, LAYERS } from "../map/layers.ts";
import { Legend } from "../map/legend.tsx";
import { baseMap } from "../map/map-data.ts";
import { pathOf, project, toPixel, worldPx, type Frame } from "../map/projection.ts";
import { isDrawn } from "../map/shapes.ts";
import { OTHER_AREAS } from "../map/shown.ts";
import { checked, reading } from "../state/assessment.ts";

const [WIDTH, HEIGHT] = [680, 440];
const [ROOM_AROUND, CLOSEST_ZOOM, LONGEST_SCALE_PX] = [1.4, 10, 150];
const SCALE_BOX: Box = [12, HEIGHT - 36, 20 + LONGEST_SCALE_PX, HEIGHT];
/** Pixels of the cells' picture to one of the map. */
const PRINT_DENSITY = 2;

function frameAround(places: LatLon[]): Frame {
  const bounds = L.bounds(places.map(({ lat, lon }) => L.point(project(lon, lat))));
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

function Base(frame: Frame): JSX.Element | null {
  if (!baseMap.value) return null;
  return (
    <g fill-rule="evenodd" stroke-linejoin="round">
      <rect width={WIDTH} height={HEIGHT} fill={COLOURS.water} />
      {baseLayers(baseMap.value, frame).map(({ lines, stroke, width, fill }) => (
        <path d={pathOf(lines)} stroke={stroke} stroke-width={width} fill={fill ?? "none"} />
      ))}
    </g>
  );
}

function Shape({ shape: { properties, geometry }, frame }: { shape: Feature; frame: Frame }): JSX.Element {
  return <path class={`shape ${properties.kind}`} d={pathOf(pixelsOf(geometry, frame))} />;
}

/** A canvas is ready at once, where an image might still be loading as the page prints. */
function CellPicture(frame: Frame): JSX.Element {
  const paint = (canvas: HTMLCanvasElement | null): void => {
    if (!canvas) return;
    [canvas.width, canvas.height] = [WIDTH * PRINT_DENSITY, HEIGHT * PRINT_DENSITY];
    const context = canvas.getContext("2d")!;
    context.scale(PRINT_DENSITY, PRINT_DENSITY);
    for (const cells of allCells.value) paintCells(context, cells, frame);
  };
  return (
    <foreignObject width={WIDTH} height={HEIGHT}>
      <canvas ref={paint} />
    </foreignObject>
  );
}

function bearsOnChannel({ properties }: Feature): boolean {
  return !OTHER_AREAS.includes(properties.kind);
}

export function ExhibitMap(): JSX.Element {
  const frame = frameAround(framedPlaces.value);
  const shapes = allShapes.value.filter(bearsOnChannel);
  const isNetwork = Boolean(checked.value!.network);
  return (
    <figure class="exhibit-map whole">
      <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label="Map of the proposal">
        <Base {...frame} />
        {allCells.value.length > 0 && <CellPicture {...frame} />}
        {LAYERS.map((layer) => (
          <g class={layer.isWash ? "wash" : ""}>
            {layer
              .shapes?.()
              .filter(bearsOnChannel)
              .filter(isDrawn)
              .map((shape) => (
                <Shape shape={shape} frame={frame} />
              ))}
          </g>
        ))}
        <Labels name="exhibit" frame={frame} shapes={shapes} covered={[SCALE_BOX]} />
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
        <Legend shapes={shapes} cells={allCells.value} />
        <p class="hint">
          {isNetwork ? "The square is the authorized facility." : "The dot is the site."} North is up. Web
          Mercator; the scale holds at the centre. Base map: US Census Bureau, Natural Earth, GeoNames (CC
          BY).
        </p>
      </figcaption>
    </figure>
  );
}
