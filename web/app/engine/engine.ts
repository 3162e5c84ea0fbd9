// The page's side of a worker. A worker that is stopped or has crashed is replaced at the next call.

import { signal } from "@preact/signals";

import type {
  Calls,
  ChangeOfFiles,
  FromWorker,
  HeldFile,
  NamedBytes,
  NamedContent,
  Progress,
  ToWorker,
  Told,
} from "./messages.ts";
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

export class Cancellation extends Interruption {}

export async function bytesOf({ name, content }: NamedContent): Promise<NamedBytes> {
  return { name, bytes: new Uint8Array(await content.arrayBuffer()) };
}

interface Caller {
  resolve(result: unknown): void;
  reject(error: Error): void;
}

export class Engine {
  /** What the worker is doing, or null if it is idle. */
  readonly progress = signal<Progress | null>(null);
  private worker: Worker | undefined;
  private callers: Caller[] = [];
  /** The id of the file that the worker holds under each path. */
  private held = new Map<string, string>();
  /** Files take a while to read, and no call may overtake another meanwhile. */
  private sending = Promise.resolve();

  /** `files` are all that the call may read. It is null for a call that reads none. */
  call<Name extends keyof Calls>(
    call: Name,
    files: HeldFile[] | null,
    ...parameters: Parameters<Calls[Name]>
  ): Promise<ReturnType<Calls[Name]>> {
    this.progress.value ??= { stage: "", share: 0 };
    return new Promise((resolve, reject) => {
      const caller = { resolve: resolve as Caller["resolve"], reject };
      const send = async () => {
        const change = await this.changeTo(files);
        if (!this.callers.includes(caller)) return;
        const buffers = change.added.map(({ bytes }) => bytes.buffer);
        (await this.started()).postMessage({ call, parameters, files: change } satisfies ToWorker, buffers);
        if (files) this.held = new Map(files.map(({ path, id }) => [path, id]));
      };
      this.callers.push(caller);
      this.sending = this.sending.then(send).catch((cause) => this.stop(new Interruption(crashed(String(cause)))));
    });
  }

  /** A file that is gone must leave the worker too, since it may lie in a folder of samples. */
  private async changeTo(files: HeldFile[] | null): Promise<ChangeOfFiles> {
    const paths = new Set(files?.map(({ path }) => path) ?? this.held.keys());
    const forgetsAll = [...this.held.keys()].some((path) => !paths.has(path));
    const added: NamedBytes[] = [];
    for (const { path, content } of (files ?? []).filter(({ path, id }) => forgetsAll || this.held.get(path) !== id)) {
      added.push(await bytesOf({ name: path, content }));
    }
    return { forgetsAll, added };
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
  stop(why: Error = new Cancellation(`You cancelled the work.\n${ALL_IS_KEPT}`)): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.held.clear();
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
