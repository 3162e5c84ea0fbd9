// Runs the library away from the page, so that the page stays alive during a search and outlives a crash.

import { type Answer as AnswerOfTheEngine, Engine, initSync } from "#bindings";

import type { Answer, Bytes, Calls, ChangeOfFiles, Drawing, FigureReport, FromWorker, ToWorker } from "./messages.ts";
import { unzip, zip } from "./zip.ts";

const MILLISECONDS_BETWEEN_REPORTS = 100;

let engine: Engine;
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

const json = JSON.stringify;

function take({ forgetsAll, added }: ChangeOfFiles): void {
  if (forgetsAll) engine.forget_files();
  for (const { name, bytes } of added) engine.hold(name, bytes);
}

/** Returns whether the order took a search. */
function prepare({ order, view }: Drawing): boolean {
  const hasSearched = order !== undefined && engine.order(json(order.settings), order.stored, order.isOwn);
  if (view) engine.view(json(view.settings), json(view.lists));
  return hasSearched;
}

function opened<Report>(answer: AnswerOfTheEngine): Answer<Report> {
  const files = [...answer.files].map(([name, bytes]) => ({ name, bytes }));
  const report = JSON.parse(answer.report);
  answer.free();
  return { report, files };
}

const calls: Calls = {
  findMatrix: (folder) => engine.find_matrix(folder),
  roles: (settings, isOfAResult, paths) =>
    JSON.parse(engine[isOfAResult ? "roles_beside_a_result" : "roles"](json(settings), paths)),
  isAVersion: (settings, ofTheEarlier) => engine.is_a_version(json(settings), json(ofTheEarlier)),
  sheetsOf: (path) => engine.sheets_of(path),
  annotationOfCellTypes: (settings) => engine.annotation_of_cell_types(json(settings)),
  inspect: (settings, isOfAResult) => JSON.parse(engine[isOfAResult ? "inspect_a_result" : "inspect"](json(settings))),
  check: (settings) => opened(engine.check(json(settings))),
  tableOfTheTest: (settings) => engine.table_of_the_test(json(settings)),
  termsLike: (species, words) => JSON.parse(engine.terms_like(species, words)),
  paste: (sheet, text, [row, column], files) => JSON.parse(engine.paste(json(sheet), text, row, column, files)),
  preview(drawing) {
    const hasSearched = prepare(drawing);
    const { report, files } = opened<FigureReport>(engine.preview());
    const order = drawing.order && JSON.parse(engine.record_of_the_order());
    return { report, picture: files[0].bytes, hasSearched, order };
  },
  file(drawing, name) {
    prepare(drawing);
    return engine.file(name) as Bytes;
  },
  allFiles(drawing) {
    prepare(drawing);
    return opened(engine.all_files()).files;
  },
  compare: (settings) => opened(engine.compare(json(settings))),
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

function handle(message: ToWorker): void {
  try {
    if ("module" in message) {
      initSync({ module: message.module });
      engine = new Engine();
    } else {
      take(message.files);
      const call = calls[message.call] as (...parameters: unknown[]) => unknown;
      tell({ kind: "result", result: call(...message.parameters) });
    }
  } catch (error) {
    tell(failureOf(error));
  }
}

Object.assign(globalThis, { reportProgress, reportPanic });
addEventListener("message", (event: MessageEvent<ToWorker>) => handle(event.data));
