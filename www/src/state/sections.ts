import { computed, signal, type ReadonlySignal } from "@preact/signals";

export type SectionName = "antenna" | "terrain" | "waivers" | "advice";

const opened = signal<Partial<Record<SectionName, boolean>>>({});

export function openSection(name: SectionName, isOpen = true): void {
  opened.value = { ...opened.peek(), [name]: isOpen };
}

const watch = (name: SectionName): ReadonlySignal<boolean> => computed(() => opened.value[name] ?? false);

/** A closed section costs nothing: its content is neither drawn nor computed. */
export const isOpen = {
  antenna: watch("antenna"),
  terrain: watch("terrain"),
  waivers: watch("waivers"),
  advice: watch("advice"),
};
