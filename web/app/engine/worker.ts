// Runs the library away from the page, so that the page stays alive during a search and outlives a crash.

import { type Answer, Engine, initSync } from "#bindings";

import type { Calls, Drawing, FigureReport, FromWorker, HeldFile, NamedContent, ToWorker } from "./messages.ts";
import { unzip, zip } from "./zip.ts";

const MILLISECONDS_BETWEEN_REPORTS = 100;

let engine: Engine;
/** The id of the file that the engine holds under each path. */
const held = new Map<string, string>();
let panic: string | undefined;
let lastReport = { stage: "", time: 0 };

function tell(message: FromWorker): void {
  postMessage(message);
}

function reportProgress(stage: string, share: number): void {
  const time = performance.now();
  if (stage === lastReport.stage && time - lastReport.time < MILLISECONDS_BETWEEN_REPORTS) return;
  lastReport = { stage, time };
  tell({ kind: "progress", progress: { stage, share } });
}

function reportPanic(message: string): void {
  panic = message;
}

/** A file that is gone must leave the engine too, since it may lie in a folder of samples. */
async function hold(files: HeldFile[]): Promise<void> {
  const paths = new Set(files.map((file) => file.path));
  if ([...held.keys()].some((path) => !paths.has(path))) {
    engine.forget_files();
    held.clear();
  }
  for (const { path, id, content } of files) {
    if (held.get(path) === id) continue;
    engine.hold(path, new Uint8Array(await content.arrayBuffer()));
    held.set(path, id);
  }
}

/** Returns whether the order took a search. */
async function order({ job, storedOrder }: Drawing): Promise<boolean> {
  await hold(job.files);
  return engine.order(JSON.stringify(job.settings), storedOrder);
}

function asBlob(name: string, bytes: Uint8Array): Blob {
  return new Blob([bytes as Uint8Array<ArrayBuffer>], { type: name.endsWith(".png") ? "image/png" : "" });
}

function opened<Report>(answer: Answer): { report: Report; files: NamedContent[] } {
  const files = [...answer.files].map(([name, bytes]) => ({ name, content: asBlob(name, bytes) }));
  const report = JSON.parse(answer.report);
  answer.free();
  return { report, files };
}

const calls: Calls = {
  async findMatrix({ files, folder }) {
    await hold(files);
    return engine.find_matrix(folder);
  },
  async roles({ job, paths }) {
    await hold(job.files);
    return JSON.parse(engine.roles(JSON.stringify(job.settings), paths));
  },
  async inspect(job) {
    await hold(job.files);
    return JSON.parse(engine.inspect(JSON.stringify(job.settings)));
  },
  async preview(drawing) {
    const hasSearched = await order(drawing);
    const { report, files } = opened<FigureReport>(engine.preview());
    return { report, picture: files[0].content, hasSearched };
  },
  async file({ name, ...drawing }) {
    await order(drawing);
    return asBlob(name, engine.file(name));
  },
  async allFiles(drawing) {
    await order(drawing);
    return opened(engine.all_files()).files;
  },
  async compare(job) {
    await hold(job.files);
    return opened(engine.compare(JSON.stringify(job.settings)));
  },
  zip,
  unzip,
};

/** The library refuses with a plain Error. Anything else has left the module in an unknown state. */
function failureOf(error: unknown): FromWorker {
  if (error instanceof Error && error.name === "Error") {
    const told = typeof error.cause === "string" ? JSON.parse(error.cause) : undefined;
    return { kind: "refusal", message: error.message, told };
  }

  // Rust ends the module without a panic only when it is refused memory.
  const detail = panic ?? String(error);
  const isSilentEnd = panic === undefined && detail.includes("unreachable");
  const isOutOfMemory = isSilentEnd || /capacity overflow|allocation failed|out of memory/i.test(detail);
  return { kind: "crash", detail, isOutOfMemory };
}

async function handle(message: ToWorker): Promise<void> {
  try {
    if ("module" in message) {
      initSync({ module: message.module });
      engine = new Engine();
    } else {
      tell({ kind: "result", result: await calls[message.call](message.request as never) });
    }
  } catch (error) {
    tell(failureOf(error));
  }
}

Object.assign(globalThis, { reportProgress, reportPanic });
let queue = Promise.resolve();
addEventListener("message", (event: MessageEvent<ToWorker>) => {
  queue = queue.then(() => handle(event.data));
});
