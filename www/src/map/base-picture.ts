// What the base map shows within a frame, for a tile on screen or for the exhibit.

import type { BaseMap, Line } from "./map-data.ts";
import { toPixel, worldPx, type Frame } from "./projection.ts";

export const COLOURS = {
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

type Pixel = [x: number, y: number];

export interface BaseLayer {
  lines: Pixel[][];
  stroke: string;
  width: number;
  fill?: string;
}

/** From the bottom up, over water. */
export function baseLayers(map: BaseMap, frame: Frame): BaseLayer[] {
  const isInFrame = ({ least, most }: Line): boolean => {
    const [[left, top], [right, bottom]] = [toPixel(least, frame), toPixel(most, frame)];
    return right >= -2 && bottom >= -2 && left <= frame.width + 2 && top <= frame.height + 2;
  };
  const layer = (lines: Line[], stroke: string, width: number, fill?: string): BaseLayer => ({
    lines: lines.filter(isInFrame).map(({ points }) => points.map((point) => toPixel(point, frame))),
    stroke,
    width,
    fill,
  });
  return [
    layer(map.abroad, COLOURS.abroad, RIM * worldPx(frame.zoom), COLOURS.abroad),
    layer(map.lakes, COLOURS.water, 1, COLOURS.water),
    layer(map.nation, COLOURS.coast, 0.8, COLOURS.land),
    layer(frame.zoom >= COUNTIES_FROM_ZOOM ? map.counties() : [], COLOURS.county, 0.8),
    layer(map.states, COLOURS.state, 1),
  ];
}

export function townLabels({ towns }: BaseMap, frame: Frame): { name: string; x: number; y: number }[] {
  const labels = [];
  for (const { town, at } of towns) {
    if (town[4] > frame.zoom) continue;
    const [x, y] = toPixel(at, frame);
    if (x >= -LONGEST_LABEL_PX && y >= -10 && x <= frame.width + 4 && y <= frame.height + 10)
      labels.push({ name: town[0], x, y });
  }
  return labels;
}
