// Paints the layers' cells, on tiles or on the exhibit's map.

import { effect } from "@preact/signals";
import type L from "leaflet";
import { CanvasTiles } from "./canvas-tiles.ts";
import type { Cells } from "./layer.ts";
import { project, worldPx, type Frame } from "./projection.ts";

/** A lone cell stays visible from far out. */
const LEAST_PX = 2;

const projected = new WeakMap<Cells, Float64Array>();

/** Left, top, right and bottom of each cell. */
function boxesOf(cells: Cells): Float64Array {
  let boxes = projected.get(cells);
  if (boxes) return boxes;
  const { bounds } = cells;
  projected.set(cells, (boxes = new Float64Array(bounds.length)));
  for (let at = 0; at < bounds.length; at += 4) {
    [boxes[at], boxes[at + 1]] = project(bounds[at + 1]!, bounds[at + 2]!);
    [boxes[at + 2], boxes[at + 3]] = project(bounds[at + 3]!, bounds[at]!);
  }
  return boxes;
}

export function paintCells(context: CanvasRenderingContext2D, cells: Cells, frame: Frame): void {
  const [boxes, size] = [boxesOf(cells), worldPx(frame.zoom)];
  // One path for each style, so that cells that overlap do not darken a see-through colour.
  const paths = cells.styles.map(() => new Path2D());
  const taken = cells.styles.map(() => new Set<number>());
  for (let index = 0; index < cells.classes.length; index++) {
    // Whole pixels leave no seams between neighbours.
    const left = Math.round(boxes[4 * index]! * size - frame.left);
    const top = Math.round(boxes[4 * index + 1]! * size - frame.top);
    if (left > frame.width || top > frame.height) continue;
    const right = Math.max(left + LEAST_PX, Math.round(boxes[4 * index + 2]! * size - frame.left));
    const bottom = Math.max(top + LEAST_PX, Math.round(boxes[4 * index + 3]! * size - frame.top));
    if (right < 0 || bottom < 0) continue;
    const [style, spot] = [cells.classes[index]!, top * 2 ** 20 + left];
    if (!taken[style] || taken[style].has(spot)) continue;
    taken[style].add(spot);
    paths[style]!.rect(left, top, right - left, bottom - top);
  }
  cells.styles.forEach(({ colour }, style) => {
    context.fillStyle = colour;
    context.fill(paths[style]!);
  });
}

export function drawCells(map: L.Map, source: { readonly value: Cells | null }): void {
  effect(() => {
    const cells = source.value;
    if (!cells) return;
    const tiles = new CanvasTiles((context, frame) => paintCells(context, cells, frame), {
      pane: "cells",
      className: "cells",
    }).addTo(map);
    return () => void tiles.remove();
  });
}
