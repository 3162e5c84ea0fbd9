// The settings that the figure gets. Those that do not apply for now are passed over, and stay among the user's choices.

import type { Pairs } from "../engine/messages.ts";
import { isAResult } from "../files/files.ts";
import { type OptionName, type Question, choices, isOfAMethod, listIn, setting } from "../settings/choices.ts";
import { WITH_A_CONTROL, settingsOfStyle, styleOf } from "../settings/levels.ts";
import { OPTIONS } from "../settings/options.generated.ts";
import { annotationNamed, annotationsIn, averagedAway, averagedBy, combinationOf } from "./annotations.ts";
import { settingsWhere, table } from "./jobs.ts";

const QUESTIONS: string[] = ["contrast", "interaction", "period"] satisfies Question[];
/** These name annotations of the figure's columns, and not of the samples as they were read. */
const OF_THE_COLUMNS: OptionName[] = ["split-samples", "sort-samples", "annotate", "sample-labels", "time-column"];

export function isOfTheChosenMethod(name: OptionName): boolean {
  const option = OPTIONS[name];
  return (
    "methods" in option && (option.methods as readonly string[]).includes(setting("method") || OPTIONS.method.default)
  );
}

function applies(name: OptionName): boolean {
  if (isOfAMethod(name)) return isOfTheChosenMethod(name);
  if (QUESTIONS.includes(name)) return name === choices.value.question;
  if (name === "top-by") return setting("top") !== "" || setting("markers") !== "";
  return name !== "dots" || setting("average-by") !== "" || isAResult.value;
}

/** The options that name an annotation which the means no longer have. */
export function optionsAveragedAway(): OptionName[] {
  return OF_THE_COLUMNS.filter((name) =>
    annotationsIn(setting(name)).some((entry) => averagedAway.value.includes(entry)),
  );
}

function withoutWhatIsAveragedAway(text: string): string {
  return annotationsIn(text)
    .filter((entry) => !averagedAway.value.includes(entry))
    .join(",");
}

/** Names the stated control after each annotation, unless the text names one itself. */
function withControls(text: string): string {
  const withItsControl = (name: string) => {
    const { control } = styleOf(name);
    return control !== null && annotationNamed(name)?.levels.includes(control) ? `${name}=${control}` : name;
  };
  return text.includes("=") ? text : annotationsIn(text).map(withItsControl).join(",");
}

function settingsOfLevels(): Pairs {
  const read = table.value;
  const ofGenes = [...(read?.gene_annotations ?? []), read?.groups?.title];
  return choices.value.levelStyles.flatMap((style) => {
    if (averagedAway.value.includes(style.annotation)) return [];
    const ofSamples = annotationNamed(style.annotation);
    return settingsOfStyle(style, (level) => ofSamples?.levels.includes(level) ?? ofGenes.includes(style.annotation));
  });
}

/** A mean is named by its levels. It is gone once the sheet is edited so that no sample in use has them. */
function isAMean(name: string): boolean {
  const read = table.value;
  if (!read?.has_few_samples) return true;
  const leftOut = listIn("drop-samples", read.sample_names);
  return read.sample_names.some(
    (sample, at) => !leftOut.includes(sample) && combinationOf(averagedBy.value, at) === name,
  );
}

function settingsOfNames(): Pairs {
  const read = table.value;
  const isThere = choices.value.renamed.filter(({ kind, old, averagedBy: way }) => {
    if (kind === "genes") return true;
    return way
      ? way === setting("average-by") && isAMean(old)
      : !read?.has_few_samples || read.sample_names.includes(old);
  });
  return isThere.map(({ old, name }) => ["rename", `${old}=${name}`]);
}

/** Whether the settings in force depend on what the table holds, so that they must wait until it is read. */
export function needTheTable(): boolean {
  return setting("average-by") !== "" || choices.value.levelStyles.length > 0 || choices.value.renamed.length > 0;
}

export function settingsInForce(): Pairs {
  const pairs: Pairs = [];
  for (const [name, typed] of settingsWhere(applies)) {
    let text = typed;
    if (OF_THE_COLUMNS.includes(name as OptionName)) text = withoutWhatIsAveragedAway(typed);
    if (WITH_A_CONTROL.includes(name as OptionName)) text = withControls(typed);
    if (text !== "") pairs.push([name, text]);
  }
  return [...pairs, ...settingsOfLevels(), ...settingsOfNames()];
}
