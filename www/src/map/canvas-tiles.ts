import L from "leaflet";
import type { Frame } from "./projection.ts";

export type Painter = (context: CanvasRenderingContext2D, frame: Frame) => void;

const SIZE = 256;
/** Painting a whole map at once would freeze the page. */
const TILES_A_FRAME = 4;

let waiting: { canvas: HTMLCanvasElement; paint: Painter; frame: Frame }[] = [];

function paintSome(): void {
  const density = Math.min(2, Math.ceil(devicePixelRatio));
  waiting = waiting.filter(({ canvas }) => canvas.isConnected);
  for (const { canvas, paint, frame } of waiting.splice(0, TILES_A_FRAME)) {
    canvas.width = canvas.height = SIZE * density;
    const context = canvas.getContext("2d")!;
    context.scale(density, density);
    paint(context, frame);
  }
  if (waiting.length > 0) requestAnimationFrame(paintSome);
}

function release({ tile }: L.TileEvent): void {
  tile.width = 0;
}

/** A layer whose tiles are painted here, not fetched. */
export class CanvasTiles extends L.GridLayer {
  readonly #paint: Painter;

  constructor(paint: Painter, options: L.GridLayerOptions) {
    super(options);
    this.#paint = paint;
  }

  protected override createTile({ x, y, z }: L.Coords): HTMLElement {
    const canvas = Object.assign(document.createElement("canvas"), { width: 0, height: 0 });
    if (waiting.length === 0) requestAnimationFrame(paintSome);
    waiting.push({
      canvas,
      paint: this.#paint,
      frame: { zoom: z, left: x * SIZE, top: y * SIZE, width: SIZE, height: SIZE },
    });
    return canvas;
  }

  override onAdd(map: L.Map): this {
    // A discarded canvas otherwise holds its pixels until the next full collection.
    this.on("tileunload", release);
    return super.onAdd(map);
  }
}
