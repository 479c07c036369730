import L from "leaflet";
import type { Frame } from "./projection.ts";

export type Painter = (context: CanvasRenderingContext2D, frame: Frame) => void;

const SIZE = 256;

export function paintCanvas(canvas: HTMLCanvasElement, frame: Frame, density: number, paint: Painter): void {
  [canvas.width, canvas.height] = [frame.width * density, frame.height * density];
  const context = canvas.getContext("2d")!;
  context.scale(density, density);
  paint(context, frame);
}

/** A layer whose tiles are painted here, not fetched. */
export class CanvasTiles extends L.GridLayer {
  readonly #paint: Painter;

  constructor(paint: Painter, options: L.GridLayerOptions) {
    super(options);
    this.#paint = paint;
  }

  protected override createTile({ x, y, z }: L.Coords): HTMLElement {
    const canvas = document.createElement("canvas");
    paintCanvas(
      canvas,
      { zoom: z, left: x * SIZE, top: y * SIZE, width: SIZE, height: SIZE },
      Math.min(2, Math.ceil(devicePixelRatio)),
      this.#paint,
    );
    return canvas;
  }
}
