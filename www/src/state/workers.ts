import { computed, effect, signal, type ReadonlySignal } from "@preact/signals";
import { Background } from "../engine/background.ts";
import { complain } from "./notices.ts";
import { study } from "./study.ts";

/** Holds the terrain and the open list. */
export const fileWorker = new Background();
/** Works out suggestions and map layers, so that a long list does not hold them up. */
export const planningWorker = new Background();

export const waiverText = computed(() => study.value.waivers?.text);

/** Every worker has the current list before it answers anything that comes after. */
export const workersWaivers = computed(() => {
  for (const worker of [fileWorker, planningWorker]) worker.configure("setWaivers", waiverText.value);
  return waiverText.value;
});

/** The result of slow work on an input. It is null until it matches the input as it now stands. */
export function inBackground<Input, Result>(
  input: () => Input | null,
  work: (input: Input) => Promise<Result>,
): ReadonlySignal<Result | null> {
  const wanted = computed(() => ({ input: input(), waivers: workersWaivers.value }));
  const done = signal<{ asked: unknown; result: Result | null } | null>(null);
  let isBusy = false;
  const catchUp = async (): Promise<void> => {
    isBusy = true;
    for (
      let asked = wanted.peek();
      asked.input !== null && done.peek()?.asked !== asked;
      asked = wanted.peek()
    ) {
      done.value = {
        asked,
        result: await work(asked.input).catch((error: unknown) => (complain(error), null)),
      };
    }
    isBusy = false;
  };
  effect(() => {
    if (wanted.value.input !== null && !isBusy) void catchUp();
  });
  return computed(() => (done.value?.asked === wanted.value ? done.value.result : null));
}
