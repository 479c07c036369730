// Which parts of the map are already written on.

import type { Pixel } from "../projection.ts";

export type Box = [left: number, top: number, right: number, bottom: number];

const CELL_PX = 4;

export function boxAround([x, y]: Pixel, halfWidth: number, halfHeight = halfWidth): Box {
  return [x - halfWidth, y - halfHeight, x + halfWidth, y + halfHeight];
}

export class Room {
  readonly #size: { width: number; height: number };
  readonly #columns: number;
  /** A byte for each square, in rows from the top. */
  readonly #taken: Uint8Array;

  constructor(size: { width: number; height: number }) {
    this.#size = size;
    this.#columns = Math.ceil(size.width / CELL_PX);
    this.#taken = new Uint8Array(this.#columns * Math.ceil(size.height / CELL_PX));
  }

  /** Whether it is within the map, and clear of everything taken. */
  has([left, top, right, bottom]: Box): boolean {
    if (left < 0 || top < 0 || right > this.#size.width || bottom > this.#size.height) return false;
    for (let row = Math.floor(top / CELL_PX); row * CELL_PX < bottom; row++) {
      for (let column = Math.floor(left / CELL_PX); column * CELL_PX < right; column++)
        if (this.#taken[row * this.#columns + column]) return false;
    }
    return true;
  }

  take([left, top, right, bottom]: Box): void {
    const from = Math.max(0, Math.floor(left / CELL_PX));
    const until = Math.max(from, Math.min(this.#columns, Math.ceil(right / CELL_PX)));
    for (let row = Math.max(0, Math.floor(top / CELL_PX)); row * CELL_PX < bottom; row++)
      this.#taken.fill(1, row * this.#columns + from, row * this.#columns + until);
  }
}
