import L from "leaflet";
import type { Frame } from "./projection.ts";

export type Painter = (context: CanvasRenderingContext2D, frame: Frame) => void;

const SIZE = 256;

/** A layer whose tiles are painted here, not fetched. */
export class CanvasTiles extends L.GridLayer {
  readonly #paint: Painter;

  constructor(paint: Painter, options: L.GridLayerOptions) {
    super(options);
    this.#paint = paint;
  }

  protected override createTile({ x, y, z }: L.Coords): HTMLElement {
    const density = Math.min(2, Math.ceil(devicePixelRatio));
    const canvas = Object.assign(document.createElement("canvas"), {
      width: SIZE * density,
      height: SIZE * density,
    });
    const context = canvas.getContext("2d")!;
    context.scale(density, density);
    this.#paint(context, { zoom: z, left: x * SIZE, top: y * SIZE, width: SIZE, height: SIZE });
    return canvas;
  }
}
