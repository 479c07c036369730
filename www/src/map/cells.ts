// Paints the layers' cells, on tiles or on the exhibit's map.

import { effect } from "@preact/signals";
import type L from "leaflet";
import { CanvasTiles } from "./canvas-tiles.ts";
import type { Cells } from "./layer.ts";
import { project, worldPx, type Frame } from "./projection.ts";

/** A lone cell stays visible from far out. */
const LEAST_PX = 2;
const HATCH_PX = 4;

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

/** Each style's colour as one pixel of an image, after a clear one. */
function paletteOf({ styles }: Cells): Uint32Array {
  const context = new OffscreenCanvas(styles.length + 1, 1).getContext("2d", { willReadFrequently: true })!;
  styles.forEach(({ colour }, style) => {
    context.fillStyle = colour;
    context.fillRect(style + 1, 0, 1, 1);
  });
  return new Uint32Array(context.getImageData(0, 0, styles.length + 1, 1).data.buffer);
}

/** For each pixel, one more than the highest class that covers it. Whole pixels leave no seams. */
function rasterize(cells: Cells, { zoom, left, top, width, height }: Frame): Uint8Array {
  const [boxes, size, raster] = [boxesOf(cells), worldPx(zoom), new Uint8Array(width * height)];
  for (let index = 0; index < cells.classes.length; index++) {
    const x0 = Math.round(boxes[4 * index]! * size - left);
    const y0 = Math.round(boxes[4 * index + 1]! * size - top);
    const x1 = Math.min(width, Math.max(x0 + LEAST_PX, Math.round(boxes[4 * index + 2]! * size - left)));
    const y1 = Math.min(height, Math.max(y0 + LEAST_PX, Math.round(boxes[4 * index + 3]! * size - top)));
    const mark = cells.classes[index]! + 1;
    for (let y = Math.max(0, y0); y < y1; y++) {
      for (let at = y * width + Math.max(0, x0); at < y * width + x1; at++)
        if (raster[at]! < mark) raster[at] = mark;
    }
  }
  return raster;
}

/** Sets pixels directly, as a canvas takes many times longer over so many rectangles. */
export function paintCells(context: CanvasRenderingContext2D, cells: Cells, frame: Frame): void {
  const { width, height } = context.canvas;
  const density = width / frame.width;
  const [zoom, left, top] = [frame.zoom + Math.log2(density), frame.left * density, frame.top * density];
  const raster = rasterize(cells, { zoom, left, top, width, height });
  const [image, palette] = [new ImageData(width, height), paletteOf(cells)];
  const pixels = new Uint32Array(image.data.buffer);
  const isHatched = [false, ...cells.styles.map((style) => style.isHatched)];
  const isGap = (at: number): boolean =>
    (((at % width) + Math.floor(at / width)) / density) % HATCH_PX >= HATCH_PX / 2;
  for (let at = 0; at < raster.length; at++)
    if (!isHatched[raster[at]!] || !isGap(at)) pixels[at] = palette[raster[at]!]!;
  const picture = new OffscreenCanvas(width, height);
  picture.getContext("2d")!.putImageData(image, 0, 0);
  context.drawImage(picture, 0, 0, frame.width, frame.height);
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
