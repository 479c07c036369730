// Draws the engine's shapes. How each kind looks is in shapes.css.

import { effect } from "@preact/signals";
import L from "leaflet";
import type { Feature } from "../engine/engine.ts";
import { latLngsOf } from "./geometry.ts";

/** A site has a marker, and a city's centre only carries a label. */
export function isDrawn({ properties: { kind } }: Feature): boolean {
  return kind !== "site" && kind !== "land_mobile_centre";
}

export function drawShapes(map: L.Map, pane: string, shapes: () => Feature[]): void {
  const group = L.layerGroup().addTo(map);
  const renderer = L.svg({ pane, padding: 0.3 });
  const draw = ({ properties, geometry }: Feature): L.Layer => {
    const options = {
      renderer,
      interactive: false,
      smoothFactor: 0.15,
      className: `shape ${properties.kind}`,
    };
    const lines = latLngsOf(geometry);
    return geometry.type === "MultiPolygon" ? L.polygon(lines, options) : L.polyline(lines, options);
  };
  effect(() => {
    group.clearLayers();
    for (const shape of shapes().filter(isDrawn)) group.addLayer(draw(shape));
  });
}
