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

/** Lines as an SVG path. */
export function pathOf(lines: Pixel[][]): string {
  return lines
    .map((line) => `M${line.map((point) => point.map((px) => px.toFixed(1)).join(" ")).join("L")}`)
    .join("");
}
