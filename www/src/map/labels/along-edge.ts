// Finds a stretch of a boundary that a name can be written along, as an atlas does.

import L from "leaflet";
import type { Frame, Pixel } from "../projection.ts";
import { boxAround, type Room } from "./room.ts";

const STEP_PX = 6;
/** From the line to the middle of the letters. */
const INSET_PX = 10;
const HALF_LETTER_PX = 6;
/** Between a stretch's ends, as a share of its length. */
const LEAST_SPAN = 0.88;
/** A name that lies on another line could be taken for that line's. */
const CROSSING_COST_PX = 20;
const SHARPEST_TURN = Math.cos(Math.PI / 9);

function distance(a: Pixel, b: Pixel): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

/** The parts of a line within the frame, as evenly spaced points. */
function visibleRuns(line: Pixel[], { width, height }: Frame): Pixel[][] {
  const [runs, bounds] = [[] as Pixel[][], L.bounds([0, 0], [width, height])];
  let [end, ahead] = [L.point(-1, -1), 0];
  for (let index = 1; index < line.length; index++) {
    const clipped = L.LineUtil.clipSegment(L.point(line[index - 1]!), L.point(line[index]!), bounds);
    if (!clipped) continue;
    const [from, to] = clipped;
    if (!end.equals(from)) runs.push([]);
    const length = from.distanceTo(to);
    for (; ahead < length; ahead += STEP_PX)
      runs
        .at(-1)!
        .push([from.x + ((to.x - from.x) * ahead) / length, from.y + ((to.y - from.y) * ahead) / length]);
    [end, ahead] = [to, ahead - length];
  }
  // A ring has no real beginning, so a name may run across it.
  const start = runs[0]?.[0];
  if (start && end.equals(start)) runs.push([...runs.at(-1)!.slice(0, -1), ...runs[0]!]);
  return runs;
}

/** Rings run anticlockwise, so the inside is to the left. */
function inset(run: Pixel[]): Pixel[] {
  return run.map(([x, y], index) => {
    const [before, after] = [run[index - 1] ?? run[index]!, run[index + 1] ?? run[index]!];
    const scale = INSET_PX / (distance(before, after) || 1);
    return [x + (after[1] - before[1]) * scale, y - (after[0] - before[0]) * scale];
  });
}

function isSmooth(stretch: Pixel[]): boolean {
  const turnsGently = (at: Pixel, index: number): boolean => {
    const [before, after] = [stretch[index]!, stretch[index + 2]!];
    const product = (at[0] - before[0]) * (after[0] - at[0]) + (at[1] - before[1]) * (after[1] - at[1]);
    return product >= SHARPEST_TURN * distance(before, at) * distance(at, after);
  };
  return stretch.slice(1, -1).every(turnsGently);
}

/** Marks where a shape's lines run. */
export function trace(lines: Pixel[][], frame: Frame, paper: Room): void {
  for (const point of lines.flatMap((line) => visibleRuns(line, frame)).flat())
    paper.take(boxAround(point, 1));
}

export interface Sheet {
  frame: Frame;
  /** Names go near it. */
  focus: Pixel;
  /** What names and markers have left free. */
  room: Room;
  /** What lines have left free. */
  paper: Room;
}

/** The best free stretch, from left to right. It is taken from the room. */
export function stretchOf(
  lines: Pixel[][],
  length: number,
  { frame, focus, room, paper }: Sheet,
): Pixel[] | null {
  const stretches = lines
    .flatMap((line) => visibleRuns(line, frame))
    .map(inset)
    .flatMap((run) => {
      const along = [0];
      for (let index = 1; index < run.length; index++)
        along.push(along[index - 1]! + distance(run[index - 1]!, run[index]!));
      const crossed = run.map((point) => !paper.has(boxAround(point, 2.5)));
      let last = 0;
      return run.flatMap((first, index) => {
        while (last < run.length && along[last]! - along[index]! < length) last++;
        if (last === run.length || distance(first, run[last]!) < LEAST_SPAN * length) return [];
        const crossings = crossed.slice(index, last + 1).filter(Boolean).length;
        // Upright words are harder to read than level ones.
        const cost = distance(run[(index + last) >> 1]!, focus) + Math.abs(first[1] - run[last]![1]) / 2;
        return [{ points: run.slice(index, last + 1), cost: cost + crossings * CROSSING_COST_PX }];
      });
    });
  const best = stretches
    .toSorted((a, b) => a.cost - b.cost)
    .find(
      ({ points }) => isSmooth(points) && points.every((point) => room.has(boxAround(point, HALF_LETTER_PX))),
    )?.points;
  if (!best) return null;
  for (const point of best) room.take(boxAround(point, HALF_LETTER_PX));
  return best[0]![0] <= best.at(-1)![0] ? best : best.toReversed();
}
