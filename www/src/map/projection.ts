/** Web Mercator, as shares of the world's width from the west and from the north. */
export type Projected = [x: number, y: number];

export type Pixel = [x: number, y: number];

export function project(lon: number, lat: number): Projected {
  return [lon / 360 + 0.5, 0.5 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / (2 * Math.PI)];
}

/** A rectangle of the map, in pixels at a zoom. */
export interface Frame {
  zoom: number;
  left: number;
  top: number;
  width: number;
  height: number;
}

export function worldPx(zoom: number): number {
  return 256 * 2 ** zoom;
}

export function toPixel([x, y]: Projected, { zoom, left, top }: Frame): Pixel {
  const size = worldPx(zoom);
  return [x * size - left, y * size - top];
}

/** Gives a bit for each side of a frame that a point lies beyond, so 0 for one within it. */
export function sidesBeyond(frame: Frame, marginPx = 0): (point: Projected) => number {
  const size = worldPx(frame.zoom);
  const [left, right] = [(frame.left - marginPx) / size, (frame.left + frame.width + marginPx) / size];
  const [top, bottom] = [(frame.top - marginPx) / size, (frame.top + frame.height + marginPx) / size];
  return (point) =>
    (point[0] < left ? 1 : point[0] > right ? 2 : 0) | (point[1] < top ? 4 : point[1] > bottom ? 8 : 0);
}

/** Lines as an SVG path. */
export function pathOf(lines: Pixel[][]): string {
  return lines
    .map((line) => `M${line.map((point) => point.map((px) => px.toFixed(1)).join(" ")).join("L")}`)
    .join("");
}
