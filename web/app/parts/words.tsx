// The library's messages, as the page shows them. Where they name a flag, the page links to that option's field.

import type { ComponentChildren, JSX } from "preact";

import { counted } from "#explorer/numbers.js";
import { DATA_FOLDER } from "../files/files.ts";
import { isAnOption } from "../settings/choices.ts";
import { labelOf, labelOfChoice, showField } from "../settings/places.ts";

/** A flag, with the number or the word after it, which may be its value. */
const FLAG = /(?<![\w-])(--[a-z][a-z-]*[a-z](?: [a-z][a-z0-9-]*| \d+(?:\.\d+)?(?![\w-]|[.,]\d))?)/;
const START_OF_A_PATH = new RegExp(String.raw`(?<![\w/.-])${DATA_FOLDER}/`, "g");

export function Words({ text }: { text: string }): JSX.Element {
  const pieces = text.replace(START_OF_A_PATH, "").split(FLAG);
  const parts: ComponentChildren[] = [];
  for (const [at, piece] of pieces.entries()) {
    const [name, word = ""] = piece.slice(2).split(" ");
    if (!piece.startsWith("--") || !isAnOption(name)) {
      parts.push(piece);
      continue;
    }
    const value = /^\d/.test(word) ? word : labelOfChoice(name, word);
    parts.push(
      <button class="link" onClick={() => showField(name)}>
        “{labelOf(name)}
        {value && `: ${value}`}”
      </button>,
    );
    const isFollowedByAFlag = pieces[at + 1] === " " && at + 2 < pieces.length;
    if (word && !value) parts.push(` ${word}`);
    else if (isFollowedByAFlag) parts.push(",");
  }
  return <>{parts}</>;
}

/** Only a plain word gets a capital, since a message may start with the name of a file. */
export function asASentence(text: string): string {
  const sentence = text.trim().replace(/^[a-z](?=[a-z]*(,? |$))/, (letter) => letter.toUpperCase());
  return /[.?]$/.test(sentence) ? sentence : `${sentence}.`;
}

/** The first line of an error is its cause, and the others its remedy. */
export function Failure({ failure, children }: { failure: Error; children?: ComponentChildren }): JSX.Element {
  const [cause, ...remedy] = failure.message.split("\n").map(asASentence);
  return (
    <div class="failure" role="alert">
      <p>
        <strong>
          <Words text={cause} />
        </strong>
      </p>
      {remedy.map((line) => (
        <p key={line}>
          <Words text={line} />
        </p>
      ))}
      {children}
    </div>
  );
}

export function Warnings({ warnings }: { warnings: string[] }): JSX.Element | null {
  if (warnings.length === 0) return null;
  return (
    <section class="warnings" aria-label="Warnings">
      <strong>{counted(warnings.length, "warning")}</strong>
      <ul>
        {warnings.map((warning) => (
          <li key={warning}>
            <Words text={asASentence(warning)} />
          </li>
        ))}
      </ul>
    </section>
  );
}
