// Paints the base map, for a tile on screen or for the exhibit.

import type { BaseMap, Line } from "./map-data.ts";
import { toPixel, worldPx, type Frame } from "./projection.ts";

const COLOURS = {
  water: "#dbe7f0",
  abroad: "#eceae5",
  land: "#fbfaf7",
  coast: "#9db2c2",
  county: "#e2dfd8",
  state: "#a9a59c",
  town: "#4d5760",
};
const COUNTIES_FROM_ZOOM = 7;
const LONGEST_LABEL_PX = 220;
/** The countries are drawn coarser than the states. A rim about 3 km wide closes the gaps between them. */
const RIM = 1.6e-4;

function trace(context: CanvasRenderingContext2D, lines: Line[], frame: Frame): void {
  context.beginPath();
  for (const { points, least, most } of lines) {
    const [[left, top], [right, bottom]] = [toPixel(least, frame), toPixel(most, frame)];
    if (right < -2 || bottom < -2 || left > frame.width + 2 || top > frame.height + 2) continue;
    context.moveTo(...toPixel(points[0]!, frame));
    for (const point of points) context.lineTo(...toPixel(point, frame));
  }
}

function label(context: CanvasRenderingContext2D, { towns }: BaseMap, frame: Frame): void {
  Object.assign(context, {
    font: "11px system-ui, sans-serif",
    textBaseline: "middle",
    lineWidth: 3,
    strokeStyle: COLOURS.land,
    fillStyle: COLOURS.town,
  });
  for (const { town, at } of towns) {
    if (town[4] > frame.zoom) continue;
    const [x, y] = toPixel(at, frame);
    if (x < -LONGEST_LABEL_PX || y < -10 || x > frame.width + 4 || y > frame.height + 10) continue;
    context.strokeText(town[0], x + 5, y);
    context.fillText(town[0], x + 5, y);
    context.fillRect(x - 1.5, y - 1.5, 3, 3);
  }
}

export function drawBase(context: CanvasRenderingContext2D, map: BaseMap, frame: Frame): void {
  const paint = (lines: Line[], stroke: string, lineWidth: number, fill?: string): void => {
    trace(context, lines, frame);
    Object.assign(context, { strokeStyle: stroke, lineWidth, fillStyle: fill ?? stroke, lineJoin: "round" });
    if (fill) context.fill("evenodd");
    context.stroke();
  };
  context.fillStyle = COLOURS.water;
  context.fillRect(0, 0, frame.width, frame.height);
  paint(map.abroad, COLOURS.abroad, RIM * worldPx(frame.zoom), COLOURS.abroad);
  paint(map.lakes, COLOURS.water, 1, COLOURS.water);
  paint(map.nation, COLOURS.coast, 0.8, COLOURS.land);
  if (frame.zoom >= COUNTIES_FROM_ZOOM) paint(map.counties(), COLOURS.county, 0.8);
  paint(map.states, COLOURS.state, 1);
  label(context, map, frame);
}
