// What the page and its workers tell each other. The reports have the keys of the command's --json.

import type { Outline } from "./outline.ts";

/** Some words, or an option with the value that it should get. */
export type Part = string | { setting: string; value?: string };

export interface Message {
  level: "note" | "warning";
  code: string;
  parts: Part[];
  names: string[];
}

/** What the library says when it refuses: the error, and all that it had noticed until then. */
export interface Told {
  parts: Part[];
  messages: Message[];
}

/** A file under the path that the settings give it. Another content has another id. */
export interface HeldFile {
  path: string;
  id: string;
  content: Blob;
}

export type Pairs = [string, string][];

/** The inputs of one of the library's jobs: the files, and each option's name with its text. */
export interface Job {
  files: HeldFile[];
  settings: Pairs;
  /** Whether its matrix is a result folder of the command, which can only be redrawn. */
  isOfAResult: boolean;
}

/** Contents go to a worker and back as bytes. In Safari, the worker of a page on the disk cannot read a Blob. */
export type Bytes = Uint8Array<ArrayBuffer>;

export interface NamedBytes {
  name: string;
  bytes: Bytes;
}

export interface Answer<Report> {
  report: Report;
  files: NamedBytes[];
}

export interface NamedContent {
  name: string;
  content: Blob;
}

export interface Recognised {
  role: "matrix" | "sample-sheet" | "genes" | "groups" | "gene-table" | "unused";
  reason: Part[];
}

export interface Column {
  name: string;
  role: "id" | "sample" | "annotation" | "row-number" | "empty" | "sample-name" | "values";
  reason: string;
}

export interface SampleAnnotation {
  name: string;
  levels: string[];
  /** Each sample's text. Very many samples have none here. */
  values: string[] | null;
  /** A level that plainly is a control, such as WT or mock. */
  likely_control: string | null;
  /** The levels as a legend has them. Unless another is named, a test takes the first for its control. */
  levels_in_order: string[] | null;
  /** The annotations that the columns still have if they are averaged by this one. */
  kept_by_averaging: string[] | null;
}

export interface Suspect {
  sample: string;
  /** The words that follow the sample's name. */
  reason: string;
}

interface InputReport {
  format: string;
  layer: string | null;
  species: string | null;
  /** Single cells and square tables are not checked. */
  sample_check: { suspects: Suspect[] } | null;
  genes_read: number;
  samples_read: number;
  missing_cells: number;
  values: string;
  values_explanation: string;
  log_explanation: string;
  messages: Message[];
}

export interface Inspection extends InputReport {
  samples_in: "rows" | "columns";
  samples_in_explanation: string | null;
  columns: Column[];
  first_rows: string[][];
  skipped_rows: { line: number; text: string; reason: string }[];
  measures: string[];
  sheet: string | null;
  layers: string[];
  sample_files: string[];
  /** If this is false, `sample_names` has only the first few. */
  has_few_samples: boolean;
  sample_names: string[];
  sample_annotations: SampleAnnotation[];
  gene_annotations: string[];
  groups: { title: string; names: string[] } | null;
  /** Only the first few. */
  gene_ids: string[];
}

type Section = Record<string, unknown>;

export interface FigureReport extends InputReport {
  /** What `auto` chose. */
  auto_parts: Part[] | null;
  samples: number;
  genes_ordered: number;
  test: { control: string; levels: string[]; genes_tested: number; genes_passing: number } | null;
  path_length: number;
  group_score: number | null;
  group_score_by_chance: number | null;
  /** The options in force, by their sections. */
  settings: { figure: Section; prepare?: Section; output?: Section };
  caption: string;
  outline: Outline;
}

export interface Preview {
  report: FigureReport;
  picture: Bytes;
  hasSearched: boolean;
  /** A result of the command has none. */
  order?: { methods: string; stored: string };
}

export interface MethodResult {
  method: string;
  reconstruction: boolean;
  runs: number;
  path_length_mean: number;
  path_length_sd: number;
  group_score_mean: number | null;
  group_score_sd: number | null;
  seconds_mean: number | null;
}

export type Comparison = Answer<{
  genes_ordered: number;
  results: MethodResult[];
  winners: Record<string, string[] | undefined>;
  group_score_by_chance: number | null;
  messages: Message[];
}>;

/** How a finished result is shown. It is a job of `geneorder heatmap`. */
export interface View {
  settings: Pairs;
  /** The path and the text of each list that only the view reads. */
  lists: Pairs;
}

/** What is drawn: the order that some settings give, a view of that order, or a view of a result of the command. */
export interface Drawing {
  order?: {
    settings: Pairs;
    /** An earlier order, which a new worker can start from. */
    stored?: string;
    /** Whether that order is to be taken even by a worker that has a later one. */
    isOwn: boolean;
  };
  view?: View;
}

export interface Term {
  id: string;
  name: string;
  size: number;
}

export interface Sheet {
  samples: string[];
  columns: { name: string; values: string[] }[];
}

/** The work that a worker does. Each call sees the files that were handed over with it. */
export interface Calls {
  findMatrix(folder: string): string;
  roles(settings: Pairs, isOfAResult: boolean, paths: string[]): Recognised[];
  isAVersion(settings: Pairs, ofTheEarlier: Pairs): boolean;
  sheetsOf(path: string): string[];
  annotationOfCellTypes(settings: Pairs): string | undefined;
  inspect(settings: Pairs, isOfAResult: boolean): Inspection;
  check(settings: Pairs): Answer<{ caption: string }>;
  tableOfTheTest(settings: Pairs): string;
  termsLike(species: string, words: string): Term[];
  paste(sheet: Sheet, text: string, cell: [number, number], files: string[]): { sheet: Sheet; messages: Message[] };
  preview(drawing: Drawing): Preview;
  file(drawing: Drawing, name: string): Bytes;
  allFiles(drawing: Drawing): NamedBytes[];
  compare(settings: Pairs): Comparison;
  zip(files: NamedBytes[]): Bytes;
  unzip(archive: NamedBytes): NamedBytes[];
}

export interface Progress {
  stage: string;
  share: number;
}

/** How the files of a call differ from those that the worker holds. */
export interface ChangeOfFiles {
  forgetsAll: boolean;
  added: NamedBytes[];
}

export type ToWorker =
  { module: WebAssembly.Module } | { call: keyof Calls; parameters: unknown[]; files: ChangeOfFiles };

/** A worker answers its calls in turn. After a crash it is of no more use. */
export type FromWorker =
  | { kind: "progress"; progress: Progress }
  | { kind: "result"; result: unknown }
  | { kind: "refusal"; message: string; told?: Told }
  | { kind: "crash"; detail: string; isOutOfMemory: boolean };
