// The command that does what a job of the page does.

import type { Job } from "../engine/messages.ts";
import { isAnOption } from "./choices.ts";
import { OPTIONS } from "./options.generated.ts";

export function commandOf(job: Job, out: string): string {
  const words = ["geneorder order"];
  for (const [name, text] of job.settings) {
    if (name === "matrix") words.push(quoted(text));
    else if (isASwitch(name)) words.push(text === "true" ? `--${name}` : `--${name}=no`);
    // Without the sign, a value such as -2,2 would be taken for a flag.
    else words.push(`--${name}${text.startsWith("-") ? "=" : " "}${quoted(text)}`);
  }
  return [...words, `--out ${out}`].join(" ");
}

function isASwitch(name: string): boolean {
  return isAnOption(name) && OPTIONS[name].kind === "switch";
}

/** In single quotes, a shell obeys nothing that a name holds. */
function quoted(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", String.raw`'\''`)}'`;
}
