import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { ChannelAdvice } from "../engine/engine.ts";
import { channelStrip } from "../state/advice.ts";
import { channel } from "../state/assessment.ts";
import { editDraft } from "../state/study.ts";
import { kwText, WAIVER_CAUTION } from "./suggestion.tsx";

function explain({ channel, reason, waiver_caution }: ChannelAdvice): string {
  return `Channel ${channel}. ${reason}${waiver_caution ? ` ${WAIVER_CAUTION}` : ""}`;
}

function brief({ status, max_erp_kw }: ChannelAdvice): string {
  if (status !== "limited") return status;
  return max_erp_kw < 0.001
    ? "<1 W"
    : max_erp_kw < 1
      ? `${Number((max_erp_kw * 1000).toPrecision(3))} W`
      : `${kwText(max_erp_kw)} kW`;
}

export function ChannelStrip(): JSX.Element | null {
  const pointedAt = useSignal<number | null>(null);
  const strip = channelStrip.value;
  if (!strip) return null;
  const explained = strip.find((each) => each.channel === (pointedAt.value ?? channel.value));
  const leave = (): void => void (pointedAt.value = null);
  return (
    <div class="block">
      <h2>Channels at this site</h2>
      <div class="channel-strip" role="group" aria-label="Channels" onPointerLeave={leave} onFocusOut={leave}>
        {strip.map((each) => {
          const point = (): void => void (pointedAt.value = each.channel);
          return (
            <button
              class={`${each.status} ${each.waiver_caution ? "doubtful" : ""}`}
              aria-pressed={each.channel === channel.value}
              title={explain(each)}
              onPointerEnter={point}
              onFocus={point}
              onClick={() => editDraft({ channel: String(each.channel) })}
            >
              <b>{each.channel}</b> {brief(each)}
            </button>
          );
        })}
      </div>
      <p class="channel-reason">{explained ? explain(explained) : "Choose a channel."}</p>
      <p class="hint">
        This speaks for 74.709 only, not for which channels are vacant.
        {strip.some((each) => each.waiver_caution) && " ! marks where a waiver site may object."}
      </p>
    </div>
  );
}
