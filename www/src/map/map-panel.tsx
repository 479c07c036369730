import L from "leaflet";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { isNetwork, view } from "../state/study.ts";
import { Toggle } from "../widgets/toggle.tsx";
import { drawBackdrop } from "./backdrop.ts";
import { fit, followProposal } from "./follow.ts";
import { PointLegend, ShadingLegend, ShapeLegend } from "./legend.tsx";
import { drawListPoints } from "./list-points.ts";
import { drawMarkers } from "./markers.ts";
import { answerClicks } from "./popup.tsx";
import { drawShading } from "./shading.ts";
import { drawShapes } from "./shapes.ts";
import { areaShapes, proposalShapes, showsLayer, showsOtherAreas, showsTopo } from "./shown.ts";

/** From the bottom up, between Leaflet's tiles and its markers. */
const PANES = ["shading", "areas", "contours", "labels", "points"];
const LABELS_FROM_ZOOM = 6;

function createMap(container: HTMLElement): L.Map {
  const map = L.map(container, {
    minZoom: 3,
    maxZoom: 16,
    zoomSnap: 1,
    worldCopyJump: true,
    fadeAnimation: false,
    doubleClickZoom: false,
  });
  // Leaflet rounds each vertex to a whole pixel, which makes a smooth contour wobble.
  map.latLngToLayerPoint = (place) => map.project(place).subtract(map.getPixelOrigin());
  map.attributionControl.setPrefix(false);
  L.control.scale().addTo(map);
  PANES.forEach((name, index) =>
    Object.assign(map.createPane(name).style, { zIndex: 410 + index, pointerEvents: "none" }),
  );
  map.on("zoomend", () => container.classList.toggle("is-far-out", map.getZoom() < LABELS_FROM_ZOOM));
  followProposal(map);
  drawBackdrop(map);
  drawShading(map);
  drawShapes(map, "areas", areaShapes);
  drawShapes(map, "contours", proposalShapes);
  drawListPoints(map);
  drawMarkers(map);
  answerClicks(map);
  new ResizeObserver(() => container.clientHeight > 0 && map.invalidateSize({ pan: false })).observe(
    container,
  );
  return map;
}

function Legend(): JSX.Element {
  return <ShapeLegend shapes={[...areaShapes.value, ...proposalShapes.value]} />;
}

export function MapPanel(): JSX.Element {
  const container = useRef<HTMLDivElement>(null);
  const map = useRef<L.Map>();
  useLayoutEffect(() => void (map.current = createMap(container.current!)), []);
  return (
    <section class="map-panel" aria-label="Map">
      <div class="map-frame">
        <div
          id="map"
          ref={container}
          role="group"
          aria-label="Map. Arrow keys pan it; plus and minus zoom it."
        />
        <button class="fit" onClick={() => fit(map.current!)}>
          Fit to {view.value === "list" ? "list" : isNetwork.value ? "network" : "site"}
        </button>
      </div>
      <div class="map-key">
        {view.value === "list" && <PointLegend />}
        <Legend />
        <ShadingLegend />
        <div class="layers">
          {view.value === "site" && (
            <>
              <Toggle state={showsLayer}>{isNetwork.value ? "Combined field" : "Where it would pass"}</Toggle>
              <Toggle state={showsOtherAreas}>Other channels' areas</Toggle>
            </>
          )}
          <Toggle state={showsTopo}>
            USGS topo <span class="hint">(online; reveals the area shown)</span>
          </Toggle>
        </div>
      </div>
    </section>
  );
}
