// A pasted or opened pattern, on its way into the form.

import { batch, computed, signal } from "@preact/signals";
import { engine, type Scale, type ScaleChoice } from "../engine/engine.ts";
import { messageOf } from "../engine/errors.ts";
import { fillForm } from "./fill.ts";
import { openSection } from "./sections.ts";
import { draft, editSite, entryId, identityOf, position, sitesOf, view } from "./study.ts";

interface PatternBox {
  text: string;
  name: string;
  message: string;
  /** The text has not become the pattern, so the form and the verdict would disagree. */
  isPending: boolean;
  choices?: ScaleChoice[];
}

const keyOf = (index: number): string => `${entryId.value} ${identityOf(sitesOf(draft.value)[index]!)}`;
const boxes = signal<Record<string, PatternBox | null>>({});
export const patternBox = computed(() => patternBoxAt(position.value));

/** `index` is the site's place in the proposal. */
export function patternBoxAt(index: number): PatternBox | null {
  return boxes.value[keyOf(index)] ?? null;
}

function setBox(box: PatternBox | null): void {
  boxes.value = { ...boxes.value, [keyOf(position.value)]: box };
}

export function discardPatternBox(): void {
  setBox(null);
}

/** It throws when the text is no pattern. */
export function takePattern(text: string, name: string, answer: Scale | null = null): void {
  const reading = engine.readPattern(text, answer);
  batch(() => {
    view.value = "site";
    openSection("antenna");
    if (reading.kind === "facility") {
      discardPatternBox();
      return fillForm(reading.draft, reading.understood);
    }
    if (reading.kind === "question")
      return setBox({ text, name, message: reading.question, isPending: true, choices: reading.choices });
    const pattern = { pattern: reading.table, pattern_name: reading.name || name, pattern_unknown: false };
    editSite({ ...pattern, rotation: String(reading.rotation ?? 0) }, name ? undefined : "paste pattern");
    setBox({ text, name, message: reading.understood, isPending: false });
  });
}

export function typePattern(text: string): void {
  try {
    if (text.trim() === "") discardPatternBox();
    else takePattern(text, "");
  } catch (error) {
    setBox({ text, name: "", message: messageOf(error), isPending: true });
  }
}
