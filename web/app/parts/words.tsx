// The library's messages, as the page shows them. Where they name an option, the page links to its field.

import { computed } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";

import { Refusal } from "../engine/engine.ts";
import type { Part } from "../engine/messages.ts";
import { DATA_FOLDER, files } from "../files/files.ts";
import { WRITTEN_FILES, type WrittenName, pathOfWritten } from "../files/written.ts";
import { isAnOption } from "../settings/choices.ts";
import { labelOf, labelOfChoice, showField } from "../settings/places.ts";
import { isAvailable } from "../work/jobs.ts";

const START_OF_A_PATH = new RegExp(String.raw`(?<![\w/.-])${DATA_FOLDER}/`, "g");

/** The page's own words, or a text of the library. */
export type Text = string | readonly Part[];

export function Words({ text }: { text: Text }): JSX.Element {
  const parts = typeof text === "string" ? [text] : text;
  // Only a space stands between the options of a command line, but a sentence needs a comma there.
  const liesBetweenOptions = (at: number) => [at - 1, at + 1].every((place) => typeof parts[place] === "object");
  return <>{parts.map((part, at) => (part === " " && liesBetweenOptions(at) ? ", " : shown(part)))}</>;
}

function shown(part: Part): ComponentChildren {
  if (typeof part === "string") return withPlainNamesOfFiles(part);
  const { setting, value } = part;
  if (!isAnOption(setting)) return `--${setting}`;
  const words = `“${labelOf(setting)}${value ? `: ${labelOfChoice(setting, value) ?? value}` : ""}”`;
  if (!isAvailable(setting)) return words;
  return (
    <button class="link" onClick={() => showField(setting)}>
      {words}
    </button>
  );
}

const wordsForPaths = computed(() =>
  Object.entries(WRITTEN_FILES).map(([name, words]) => [pathOfWritten(name as WrittenName, files.value), words]),
);

/** The user has never seen the page's folder, nor the files that it writes. */
function withPlainNamesOfFiles(text: string): string {
  for (const [path, words] of wordsForPaths.value) text = text.replaceAll(path, words);
  return text.replace(START_OF_A_PATH, "");
}

/** Only a plain word gets a capital, since a message may start with the name of a file. */
function withACapital(text: string): string {
  return text.trimStart().replace(/^[a-z](?=[a-z]*(,? |$))/, (letter) => letter.toUpperCase());
}

function withAFullStop(text: string): string {
  return /[.?]$/.test(text.trimEnd()) ? text.trimEnd() : `${text.trimEnd()}.`;
}

export function asASentence(text: string): string {
  return withAFullStop(withACapital(text));
}

/** Each line of the text as a sentence. */
export function sentencesIn(parts: readonly Part[]): Part[][] {
  const lines: Part[][] = [[]];
  for (const part of parts) {
    const [first, ...others] = typeof part === "string" ? withPlainNamesOfFiles(part).split("\n") : [part];
    lines[lines.length - 1].push(first);
    lines.push(...others.map((words) => [words]));
  }

  for (const line of lines.filter((one) => one.length > 0)) {
    if (typeof line[0] === "string") line[0] = withACapital(line[0]);
    const last = line[line.length - 1];
    if (typeof last === "string") line[line.length - 1] = withAFullStop(last);
    else line.push(".");
  }
  return lines;
}

/** The text as sentences that follow each other in one paragraph. */
export function asAParagraph(parts: readonly Part[]): Part[] {
  return sentencesIn(parts).flatMap((sentence, at) => (at === 0 ? sentence : [" ", ...sentence]));
}

/** The first line of an error is its cause, and the others its remedy. */
export function Failure({ failure, children }: { failure: Error; children?: ComponentChildren }): JSX.Element {
  const [cause, ...remedy] = sentencesIn(failure instanceof Refusal ? failure.told.parts : [failure.message]);
  return (
    <div class="failure" role="alert">
      <p>
        <strong>
          <Words text={cause} />
        </strong>
      </p>
      {remedy.map((line, at) => (
        <p key={at}>
          <Words text={line} />
        </p>
      ))}
      {children}
    </div>
  );
}
