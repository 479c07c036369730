import type { JSX } from "preact";
import type { RecordResult } from "../engine/engine.ts";

/** Where the limit stands on every bar, so that stations with different limits compare at a glance. */
const LIMIT_AT = 0.6;

export function LimitBar({ percent = 0, limit_percent, is_estimate }: RecordResult): JSX.Element {
  const share = Math.min(1, (LIMIT_AT * percent) / limit_percent);
  return (
    <svg class={`limit-bar ${is_estimate ? "estimate" : ""}`} aria-hidden="true">
      <rect class="track" y="3" width="100%" height="8" rx="1" />
      {percent > 0 && <rect class="loss" y="3" width={`${Math.max(1.5, 100 * share)}%`} height="8" rx="1" />}
      <rect class="limit" x={`${100 * LIMIT_AT}%`} width="1.5" height="14" />
    </svg>
  );
}
