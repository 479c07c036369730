// Draws the engine's shapes. How each kind looks is in shapes.css.

import { effect, type ReadonlySignal } from "@preact/signals";
import L from "leaflet";
import type { Feature } from "../engine/engine.ts";
import { latLngsOf } from "./geometry.ts";

function cityLabel({ properties, geometry }: Feature): L.Layer {
  const html = Object.assign(document.createElement("span"), { textContent: properties.name });
  const icon = L.divIcon({ className: "centre-label", html, iconSize: [0, 0] });
  return L.marker(latLngsOf(geometry)[0]![0]!, { icon, interactive: false, keyboard: false, pane: "labels" });
}

export function drawShapes(map: L.Map, pane: string, shapes: ReadonlySignal<Feature[]>): void {
  const group = L.layerGroup().addTo(map);
  const renderer = L.svg({ pane, padding: 0.3 });
  const draw = (shape: Feature): L.Layer => {
    if (shape.properties.kind === "land_mobile_centre") return cityLabel(shape);
    const options = {
      renderer,
      interactive: false,
      smoothFactor: 0.15,
      className: `shape ${shape.properties.kind}`,
    };
    const lines = latLngsOf(shape.geometry);
    return shape.geometry.type === "MultiPolygon" ? L.polygon(lines, options) : L.polyline(lines, options);
  };
  effect(() => {
    group.clearLayers();
    for (const shape of shapes.value) if (shape.properties.kind !== "site") group.addLayer(draw(shape));
  });
}
