// Which parts of the map are already written on.

import type { Pixel } from "../projection.ts";

export type Box = [left: number, top: number, right: number, bottom: number];

const CELL_PX = 4;

export function boxAround([x, y]: Pixel, halfWidth: number, halfHeight = halfWidth): Box {
  return [x - halfWidth, y - halfHeight, x + halfWidth, y + halfHeight];
}

export class Room {
  readonly #taken = new Set<number>();
  readonly #size: { width: number; height: number };

  constructor(size: { width: number; height: number }) {
    this.#size = size;
  }

  #cells([left, top, right, bottom]: Box): number[] {
    const cells = [];
    for (let row = Math.floor(top / CELL_PX); row * CELL_PX < bottom; row++) {
      for (let column = Math.floor(left / CELL_PX); column * CELL_PX < right; column++)
        cells.push(row * 4096 + column);
    }
    return cells;
  }

  /** Whether it is within the map, and clear of everything taken. */
  has(box: Box): boolean {
    const [left, top, right, bottom] = box;
    if (left < 0 || top < 0 || right > this.#size.width || bottom > this.#size.height) return false;
    return !this.#cells(box).some((cell) => this.#taken.has(cell));
  }

  take(box: Box): void {
    for (const cell of this.#cells(box)) this.#taken.add(cell);
  }
}
