// What the page and its workers tell each other. The reports have the keys of the command's --json.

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

/** The inputs of one of the library's jobs: the files, and each option's name with its text. */
export interface Job {
  files: HeldFile[];
  settings: [string, string][];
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
}

interface InputReport {
  format: string;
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

export interface FigureReport extends InputReport {
  /** What `auto` chose. */
  auto_parts: Part[] | null;
  samples: number;
  genes_ordered: number;
  test: { control: string; levels: string[]; genes_tested: number; genes_passing: number } | null;
  path_length: number;
  group_score: number | null;
  group_score_by_chance: number | null;
  settings: { output: { modules: unknown }; prepare: { markers?: string }; figure: { landmarks?: boolean } };
  caption: string;
  methods: string;
  stored_order: string;
}

export interface Preview {
  report: FigureReport;
  picture: Blob;
  hasSearched: boolean;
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

export interface Comparison {
  report: {
    genes_ordered: number;
    results: MethodResult[];
    winners: Record<string, string[] | undefined>;
    group_score_by_chance: number | null;
    messages: Message[];
  };
  files: NamedContent[];
}

/** A job that is drawn, with an earlier order that a new worker can start from. */
export interface Drawing {
  job: Job;
  storedOrder?: string;
}

/** The work that a worker does. */
export interface Calls {
  findMatrix(request: { files: HeldFile[]; folder: string }): Promise<string>;
  roles(request: { job: Job; paths: string[] }): Promise<Recognised[]>;
  inspect(job: Job): Promise<Inspection>;
  preview(drawing: Drawing): Promise<Preview>;
  file(request: Drawing & { name: string }): Promise<Blob>;
  allFiles(drawing: Drawing): Promise<NamedContent[]>;
  compare(job: Job): Promise<Comparison>;
  zip(files: NamedContent[]): Promise<Blob>;
  unzip(archive: NamedContent): Promise<NamedContent[]>;
}

export interface Progress {
  stage: string;
  share: number;
}

export type ToWorker = { module: WebAssembly.Module } | { call: keyof Calls; request: unknown };

/** A worker answers its calls in turn. After a crash it is of no more use. */
export type FromWorker =
  | { kind: "progress"; progress: Progress }
  | { kind: "result"; result: unknown }
  | { kind: "refusal"; message: string; told?: Told }
  | { kind: "crash"; detail: string; isOutOfMemory: boolean };
