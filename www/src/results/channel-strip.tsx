import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { ChannelAdvice } from "../engine/engine.ts";
import { channelStrip } from "../state/advice.ts";
import { channel, conclusion } from "../state/assessment.ts";
import { editDraft } from "../state/study.ts";
import { kwText } from "./suggestion.tsx";

function explain({ channel, reason, waiver_proviso }: ChannelAdvice): string {
  return `Channel ${channel}. ${reason} ${waiver_proviso ?? ""}`.trim();
}

/** The power that is in no doubt. "Clear" alone would sound like "vacant". */
function brief({ status, max_erp_kw, waiver_free_erp_kw }: ChannelAdvice): string {
  if (status === "barred") return status;
  if (waiver_free_erp_kw === 0) return "waiver";
  const kw = waiver_free_erp_kw ?? max_erp_kw;
  if (kw < 0.001) return "<1 W";
  return kw < 1 ? `${Number((kw * 1000).toPrecision(3))} W` : `${kwText(kw)} kW`;
}

export function ChannelStrip(): JSX.Element | null {
  const pointedAt = useSignal<number | null>(null);
  const strip = channelStrip.value;
  if (!strip) return null;
  const explained = strip.find((each) => each.channel === (pointedAt.value ?? channel.value));
  // The warning is on the screen once.
  const isInVerdict =
    explained?.channel === channel.value && conclusion.value?.summary.includes("waiver site");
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
      <p class="channel-reason">
        {explained
          ? explain(
              isInVerdict
                ? { ...explained, waiver_proviso: explained.waiver_proviso && "But see the warning above." }
                : explained,
            )
          : "Choose a channel."}
      </p>
      <p class="hint">
        Each channel shows the power that is clear of land mobile and offshore radio (74.709), not of other TV
        stations.
        {strip.some((each) => each.waiver_caution) && " The sign ! marks a waiver risk."}
      </p>
    </div>
  );
}
