import type { PageEngine } from "./engine.ts";
import { unpack } from "./unpack.ts";

type Method = Exclude<Extract<keyof PageEngine, string>, "free">;
type OrFiles<List> = { [Index in keyof List]: Uint8Array extends List[Index] ? Blob : List[Index] };
type Arguments<M extends Method> = OrFiles<Parameters<PageEngine[M]>>;
type Answer<M extends Method> = Promise<ReturnType<PageEngine[M]>>;

export interface Request {
  method: Method | "start";
  args: unknown[];
}

export interface Reply {
  value?: unknown;
  error?: string;
  trapped?: boolean;
}

let script: Promise<string> | undefined;

function exchange(worker: Worker, request: Request): Promise<Reply> {
  return new Promise((resolve) => {
    const done = new AbortController();
    const finish = (reply: Reply): void => {
      done.abort();
      resolve(reply);
    };
    worker.addEventListener("message", (event: MessageEvent<Reply>) => finish(event.data), done);
    worker.addEventListener(
      "error",
      () => finish({ error: "The background worker stopped. Try again, or reload the page.", trapped: true }),
      done,
    );
    worker.postMessage(request);
  });
}

/** An engine in a worker. It starts when it is first needed, and answers one call at a time. */
export class Background {
  #worker: Worker | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  /** What the engine has been given, so that a crashed one can be rebuilt. */
  readonly #loaded = new Map<string, Request>();

  call<M extends Method>(method: M, ...args: Arguments<M>): Answer<M> {
    return this.#enqueue(() => this.#send({ method, args: args as unknown[] })) as Answer<M>;
  }

  /** A call that changes the engine, and supersedes any earlier one with the same key. */
  load<M extends Method>(key: string, method: M, ...args: Arguments<M>): Answer<M> {
    const request = { method, args: args as unknown[] };
    return this.#enqueue(async () => {
      const value = await this.#send(request);
      this.#loaded.set(key, request);
      return value;
    }) as Answer<M>;
  }

  /** Like `load` for a call that cannot fail, without starting the worker for it. */
  configure<M extends Method>(method: M, ...args: Arguments<M>): void {
    const request = { method, args: args as unknown[] };
    void this.#enqueue(async () => {
      this.#loaded.set(method, request);
      if (this.#worker) await exchange(this.#worker, request);
    });
  }

  #enqueue(work: () => Promise<unknown>): Promise<unknown> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => undefined);
    return result;
  }

  async #send(request: Request): Promise<unknown> {
    this.#worker ??= await this.#start();
    const reply = await exchange(this.#worker, request);
    if (reply.trapped) {
      this.#worker.terminate();
      this.#worker = undefined;
    }
    if (reply.error !== undefined) throw new Error(reply.error);
    return reply.value;
  }

  async #start(): Promise<Worker> {
    // Only a classic worker from a blob runs in a page opened from disk, and its address must stay alive.
    script ??= unpack("worker").then((code) =>
      URL.createObjectURL(new Blob([code], { type: "text/javascript" })),
    );
    const [address, wasm] = await Promise.all([script, unpack("engine")]);
    const worker = new Worker(address);
    for (const request of [{ method: "start" as const, args: [wasm] }, ...this.#loaded.values()]) {
      const { error } = await exchange(worker, request);
      if (error === undefined) continue;
      worker.terminate();
      throw new Error(error);
    }
    return worker;
  }
}
