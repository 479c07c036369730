import { baseLayers, COLOURS, townLabels } from "./base-picture.ts";
import type { BaseMap } from "./map-data.ts";
import type { Frame } from "./projection.ts";

export function drawBase(context: CanvasRenderingContext2D, map: BaseMap, frame: Frame): void {
  context.fillStyle = COLOURS.water;
  context.fillRect(0, 0, frame.width, frame.height);
  for (const { lines, stroke, width, fill } of baseLayers(map, frame)) {
    context.beginPath();
    for (const line of lines) {
      context.moveTo(...line[0]!);
      for (const point of line) context.lineTo(...point);
    }
    Object.assign(context, {
      strokeStyle: stroke,
      lineWidth: width,
      fillStyle: fill ?? stroke,
      lineJoin: "round",
    });
    if (fill) context.fill("evenodd");
    context.stroke();
  }
  Object.assign(context, {
    font: "11px Arial, Helvetica, sans-serif",
    textBaseline: "middle",
    lineWidth: 3,
    strokeStyle: COLOURS.land,
    fillStyle: COLOURS.town,
  });
  for (const { name, x, y } of townLabels(map, frame)) {
    context.strokeText(name, x + 5, y);
    context.fillText(name, x + 5, y);
    context.fillRect(x - 1.5, y - 1.5, 3, 3);
  }
}
