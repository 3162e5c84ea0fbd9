// The page's side of a worker. A worker that is stopped or has crashed is replaced at the next call.

import { signal } from "@preact/signals";

import type { Calls, FromWorker, Progress, ToWorker, Told } from "./messages.ts";
import { compiledModule } from "./module.ts";

const WORKER_ADDRESS = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
const ALL_IS_KEPT = "Your files and settings are kept.";

/** An error of the library. Its `message` names flags, so the page words it from the parts. */
export class Refusal extends Error {
  readonly told: Told;

  constructor(message: string, told: Told = { parts: [message], messages: [] }) {
    super(message);
    this.told = told;
  }
}

/** Work that ended through no fault of the data or the settings, and so may be tried again. */
export class Interruption extends Error {}

interface Caller {
  resolve(result: unknown): void;
  reject(error: Error): void;
}

export class Engine {
  /** What the worker is doing, or null if it is idle. */
  readonly progress = signal<Progress | null>(null);
  private worker: Worker | undefined;
  private callers: Caller[] = [];

  async call<Name extends keyof Calls>(
    call: Name,
    request: Parameters<Calls[Name]>[0],
  ): Promise<Awaited<ReturnType<Calls[Name]>>> {
    const worker = await this.started();
    this.progress.value ??= { stage: "", share: 0 };
    return new Promise<Awaited<ReturnType<Calls[Name]>>>((resolve, reject) => {
      this.callers.push({ resolve: resolve as Caller["resolve"], reject });
      worker.postMessage({ call, request } satisfies ToWorker);
    });
  }

  async started(): Promise<Worker> {
    const module = await compiledModule;
    if (this.worker) return this.worker;

    const worker = new Worker(WORKER_ADDRESS);
    worker.addEventListener("message", (event) => worker === this.worker && this.receive(event.data));
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      if (worker === this.worker) this.receive({ kind: "crash", detail: event.message, isOutOfMemory: false });
    });
    worker.postMessage({ module } satisfies ToWorker);
    this.worker = worker;
    return worker;
  }

  /** Ends the worker. A page that is opened from a file shares no memory with it, and so cannot ask it to stop. */
  stop(why: Error = new Interruption(`You cancelled the work.\n${ALL_IS_KEPT}`)): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.progress.value = null;
    for (const caller of this.callers.splice(0)) caller.reject(why);
  }

  private receive(message: FromWorker): void {
    if (message.kind === "progress") {
      this.progress.value = message.progress;
    } else if (message.kind === "crash") {
      this.stop(new Interruption(message.isOutOfMemory ? outOfMemory() : crashed(message.detail)));
    } else {
      const caller = this.callers.shift();
      if (this.callers.length === 0) this.progress.value = null;
      if (message.kind === "result") caller?.resolve(message.result);
      else caller?.reject(new Refusal(message.message, message.told));
    }
  }
}

function outOfMemory(): string {
  const remedy = "Draw fewer genes, choose the recommended method, close other tabs, or use the geneorder command.";
  return `The browser has too little memory for this.\n${ALL_IS_KEPT} ${remedy}`;
}

function crashed(detail: string): string {
  const remedy = "If a file is damaged, save or fetch it again. Otherwise the fault is ours, so please report it.";
  return `The calculation stopped unexpectedly (${detail.replaceAll("\n", " ")}).\n${ALL_IS_KEPT} ${remedy}`;
}

/** Reading has a worker of its own, so that the table can be checked while a search runs. */
export const reader = new Engine();
export const drawer = new Engine();
export const comparer = new Engine();
