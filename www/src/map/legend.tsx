import type { JSX } from "preact";
import { reference, type Feature, type ShapeKind } from "../engine/engine.ts";
import { isNetwork } from "../state/study.ts";
import { POINT_STYLES } from "./list-points.ts";
import { FIELD_COLOURS, PLACE_COLOURS, shading } from "./shading.ts";
import { mapChannel } from "./shown.ts";

/** A null label is the shape's own name. A kind that is not here has no entry. */
const LABELS: Partial<Record<ShapeKind, string | null>> = {
  same_channel: "Land mobile, same channel",
  adjacent: "Land mobile, adjacent channel",
  other_channel: "Other land mobile areas",
  offshore: "Offshore radio, this channel",
  other_offshore: "Other offshore radio areas",
  waiver_same_channel: "Waiver area, same channel",
  waiver_adjacent: "Waiver area, adjacent channel",
  waiver_sites: "Waiver site",
  same_channel_contour: null,
  adjacent_contour: null,
  worst_path: null,
  service_area: null,
  authorized_limit: null,
  protected_contour: "Transmitter's protected contour",
  limiting_contour: "Transmitter's limiting contour",
  combined_area: null,
  uncovered: null,
  spill_over: "Spill-over",
};

const ANY_CHANNEL_LABELS: typeof LABELS = {
  other_channel: "Land mobile areas",
  other_offshore: "Offshore radio areas",
};

const SWATCHES: Partial<Record<ShapeKind, string>> = { worst_path: "M1 7H23", waiver_sites: "M12 7h0" };

function Entry({ label, children }: { label: string; children: JSX.Element }): JSX.Element {
  return (
    <li>
      <svg viewBox="0 0 24 14" aria-hidden="true">
        {children}
      </svg>
      {label}
    </li>
  );
}

export function ShapeLegend({ shapes }: { shapes: Feature[] }): JSX.Element {
  const entries = (Object.keys(LABELS) as ShapeKind[]).flatMap((kind) => {
    const shape = shapes.find(({ properties }) => properties.kind === kind);
    return shape
      ? [
          {
            kind,
            label:
              (mapChannel.value === null ? ANY_CHANNEL_LABELS[kind] : null) ??
              LABELS[kind] ??
              shape.properties.name,
          },
        ]
      : [];
  });
  return (
    <ul class="legend" aria-label="Legend">
      {entries.map(({ kind, label }) => (
        <Entry key={kind} label={label}>
          <path class={`shape ${kind}`} d={SWATCHES[kind] ?? "M1 1H23V13H1Z"} />
        </Entry>
      ))}
    </ul>
  );
}

export function PointLegend(): JSX.Element {
  return (
    <ul class="legend" aria-label="Legend of sites">
      {POINT_STYLES.map(([, { label, path, colour }]) => (
        <Entry label={label}>
          <path d={path} fill={colour} transform="translate(12 7)" />
        </Entry>
      ))}
    </ul>
  );
}

export function ShadingLegend(): JSX.Element | null {
  if (!shading.value) return null;
  const { stage, fault } = shading.value;
  const [labels, colours] = isNetwork.value
    ? [reference.field_classes, FIELD_COLOURS]
    : [reference.place_classes, PLACE_COLOURS];
  return (
    <div class="shading-legend" data-stage={stage}>
      <ul class="legend" aria-label="Legend of the shading">
        {labels.map((label, index) => (
          <Entry label={label}>
            <path d="M1 1H23V13H1Z" fill={colours[index]} stroke="#8794a1" />
          </Entry>
        ))}
      </ul>
      <p class={fault ? "fault" : "hint"}>
        {fault ??
          (isNetwork.value
            ? "Combined F(50,10) field. The 74.793 interference study is still needed."
            : "ERP allowed by 74.709 on this channel. The antenna's present HAAT is assumed everywhere. Dots mark where a waiver site may object.")}
        {(stage === "working" || stage === "coarse") && " Working…"}
      </p>
    </div>
  );
}

/** Hatching tells areas apart without colour. The screen and the exhibit share it. */
export function Hatches(): JSX.Element {
  const hatch = (id: string, size: number, angle: number, d: string): JSX.Element => (
    <pattern
      id={id}
      width={size}
      height={size}
      patternUnits="userSpaceOnUse"
      patternTransform={`rotate(${angle})`}
    >
      <rect width={size} height={size} />
      <path d={d} />
    </pattern>
  );
  return (
    <svg class="hatches" aria-hidden="true">
      {hatch("hatch-same", 7, 45, "M1 0V7")}
      {hatch("hatch-offshore", 7, 90, "M1 0V7")}
      {hatch("hatch-uncovered", 5, 45, "M1 0V5M0 1H5")}
      {hatch("hatch-spill", 4, -45, "M1 0V4")}
    </svg>
  );
}
