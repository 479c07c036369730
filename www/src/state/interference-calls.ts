// Other work for the study's workers. It waits while the study itself runs.

import { computed, effect, signal, type ReadonlySignal } from "@preact/signals";
import type { Answer, Arguments, Method } from "../engine/background.ts";
import type { Priority } from "../engine/pool.ts";
import { finishedStudy, studyData, teamFor } from "./interference.ts";
import { complain } from "./notices.ts";
import { isExampleStudy } from "./study.ts";

export interface Calls {
  /** Once it is aborted, the calls that wait are dropped, and reject. */
  signal: AbortSignal;
  /** On the first worker that is free. */
  any: <M extends Method>(method: M, ...args: Arguments<M>) => Answer<M>;
  /** On the worker that keeps the paths of a part of the finished study. */
  holding: <M extends Method>(part: number, method: M, ...args: Arguments<M>) => Answer<M>;
}

export function poolCalls(abort: AbortSignal, priority: Priority, isExample = isExampleStudy.peek()): Calls {
  const team = teamFor(isExample);
  const on = <M extends Method>(lane: number | undefined, method: M, args: Arguments<M>): Answer<M> =>
    team.pool.run({ priority, signal: abort, lane }, (worker) => worker.call(method, ...args)) as Answer<M>;
  return {
    signal: abort,
    any: (method, ...args) => on(undefined, method, args),
    holding: (part, method, ...args) =>
      on(team.laneOf(finishedStudy.peek()?.names[part] ?? ""), method, args),
  };
}

/** The result of work on an input. It is null until it matches the input and the data as they now stand. */
export function onPool<Input, Result>(
  input: () => Input | null,
  work: (input: Input, calls: Calls) => Promise<Result>,
  priority: Priority = "view",
): ReadonlySignal<Result | null> {
  const given = computed(() => (studyData.value ? input() : null));
  const wanted = computed(() => ({ input: given.value, data: studyData.value }));
  const done = signal<{ asked: unknown; result: Result } | null>(null);
  effect(() => {
    const [asked, life] = [wanted.value, new AbortController()];
    const begin = async (): Promise<void> => {
      if (asked.input === null || life.signal.aborted) return;
      const result = await work(asked.input, poolCalls(life.signal, priority));
      if (!life.signal.aborted) done.value = { asked, result };
    };
    // A moment later, so that a study that the same change starts is first in line.
    queueMicrotask(() => void begin().catch((error) => life.signal.aborted || complain(error)));
    return () => life.abort();
  });
  return computed(() => (done.value?.asked === wanted.value ? done.value.result : null));
}
