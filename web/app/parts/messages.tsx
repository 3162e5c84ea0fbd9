// Warnings and notes. One that names only the first few of many genes or samples can be opened to show them all.

import type { JSX } from "preact";

import { countText, counted } from "#explorer/numbers.js";
import type { Message } from "../engine/messages.ts";
import { TextToCopy } from "./saving.tsx";
import { Words, asAParagraph } from "./words.tsx";

const NAMES_IN_A_SENTENCE = 3;

function Said({ message: { parts, names } }: { message: Message }): JSX.Element {
  return (
    <>
      <Words text={asAParagraph(parts)} />
      {names.length > NAMES_IN_A_SENTENCE && (
        <details class="names">
          <summary>Show all {countText(names.length)}</summary>
          <TextToCopy title="Names" text={names.join("\n")} />
        </details>
      )}
    </>
  );
}

export function Warnings({ messages }: { messages: Message[] }): JSX.Element | null {
  const warnings = messages.filter((message) => message.level === "warning");
  if (warnings.length === 0) return null;
  return (
    <section class="warnings" aria-label="Warnings">
      <strong>{counted(warnings.length, "warning")}</strong>
      <ul>
        {warnings.map((warning, at) => (
          <li key={at}>
            <Said message={warning} />
          </li>
        ))}
      </ul>
    </section>
  );
}

export function Notes({ messages }: { messages: Message[] }): JSX.Element {
  const notes = messages.filter((message) => message.level === "note");
  return (
    <>
      {notes.map((note, at) => (
        <div key={at} class="help note">
          <Said message={note} />
        </div>
      ))}
    </>
  );
}
