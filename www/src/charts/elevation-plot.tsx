import type { JSX } from "preact";
import { LineChart } from "./line-chart.tsx";

/** Distant stations are reached at these angles, so they get the room if the table is fine enough. */
const NEAR_HORIZON = [-10, 0, 10, 20, 30];
const ALL_ANGLES = [-90, -45, 0, 45, 90];
const LEAST_POINTS = 8;

export function ElevationPlot({ points }: { points: [depression: number, field: number][] }): JSX.Element {
  const near = points.filter(([angle]) => angle >= NEAR_HORIZON[0]! && angle <= NEAR_HORIZON.at(-1)!);
  const isZoomed = near.length >= Math.min(LEAST_POINTS, points.length);
  return (
    <LineChart
      caption="Field in percent, by degrees below the horizontal"
      points={(isZoomed ? near : points).map(([angle, field]) => [angle, 100 * field])}
      ticks={isZoomed ? NEAR_HORIZON : ALL_ANGLES}
      unit="°"
      alsoShows={0}
      extras={(place) => <path class="antenna-level" d={`M${place(0, 0)}L${place(0, 100)}`} />}
    />
  );
}
