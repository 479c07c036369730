import type { JSX } from "preact";

const PLOT = { left: 30, right: 158, top: 6, bottom: 70 };
/** The chart is cut off at this many times the limit, so that the crossing stays readable. */
const HEADROOM = 3;

interface Props {
  label: string;
  points: [kw: number, percent: number][];
  limit: number;
  /** The present ERP, which is one of the points. */
  erpKw: number;
  /** Charts that stand together share it. */
  rangeKw: [from: number, to: number];
}

/** The share of a station's viewers that is lost, against ERP on a logarithmic scale. */
export function LossChart({ label, points, limit, erpKw, rangeKw: [fromKw, toKw] }: Props): JSX.Element {
  const across = (kw: number): number =>
    PLOT.left + ((PLOT.right - PLOT.left) * Math.log(kw / fromKw)) / Math.log(toKw / fromKw);
  const up = (percent: number): number =>
    PLOT.bottom - ((PLOT.bottom - PLOT.top) * percent) / (HEADROOM * limit);
  const decades = Math.floor(Math.log10(toKw / fromKw)) + 1;
  const ticks = Array.from({ length: decades }, (_, decade) =>
    Number((fromKw * 10 ** decade).toPrecision(1)),
  );
  const line = points
    .filter(([kw]) => kw >= fromKw / 1.2)
    .map(([kw, percent]) => `${across(kw).toFixed(1)} ${Math.max(-99, up(percent)).toFixed(1)}`);
  const now = points.find(([kw]) => kw === erpKw)?.[1];
  const [width, height] = [PLOT.right - PLOT.left, PLOT.bottom - PLOT.top + 2];
  return (
    <svg viewBox="0 0 170 88" role="img" aria-label={label}>
      <rect class="over-limit" x={PLOT.left} y={PLOT.top} width={width} height={up(limit) - PLOT.top} />
      <path
        class="grid"
        d={`${ticks.map((kw) => `M${across(kw)} ${PLOT.top}V${PLOT.bottom}`).join("")}M${PLOT.left} ${PLOT.bottom}H${PLOT.right}`}
      />
      <path class="limit" d={`M${PLOT.left} ${up(limit)}H${PLOT.right}`} />
      {[0, limit, HEADROOM * limit].map((percent) => (
        <text class="level" x={PLOT.left - 3} y={up(percent)}>
          {percent} %
        </text>
      ))}
      {ticks
        .filter((_, index) => decades < 5 || index % 2 === 0)
        .map((kw, index, all) => (
          <text x={across(kw)} y={PLOT.bottom + 10}>
            {kw}
            {index === all.length - 1 && " kW"}
          </text>
        ))}
      <svg
        x={PLOT.left}
        y={PLOT.top}
        width={width}
        height={height}
        viewBox={`${PLOT.left} ${PLOT.top} ${width} ${height}`}
      >
        <path class="line" d={`M${line.join("L")}`} />
      </svg>
      {erpKw >= fromKw && <path class="present" d={`M${across(erpKw)} ${PLOT.top}V${PLOT.bottom}`} />}
      {erpKw >= fromKw && now !== undefined && (
        <circle
          class={now >= limit ? "fail" : "pass"}
          cx={across(erpKw)}
          cy={Math.max(PLOT.top, up(now))}
          r="3"
        />
      )}
    </svg>
  );
}
