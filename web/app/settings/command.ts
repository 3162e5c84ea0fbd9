// The command that does what a job of the page does.

import type { Pairs } from "../engine/messages.ts";
import { isAnOption } from "./choices.ts";
import { OPTIONS } from "./options.generated.ts";

export type Shell = "posix" | "powershell";

/** PowerShell makes a list of a word with a comma, and takes one that starts with a dash or an at sign for its own. */
const PLAIN_WORD = /^[\w./][\w%+=:./-]*$/;
/** PowerShell takes the curly quotes for straight ones. */
const SINGLE_QUOTES = /['‘’‚‛]/g;
const OBEYED_IN_DOUBLE_QUOTES = /["“”„$`\\!]/;

export function commandOf(verb: string, settings: Pairs, out: string, shell: Shell): string {
  const words = [`geneorder ${verb}`];
  for (const [name, text] of settings) {
    if (name === "matrix") words.push(quoted(text, shell));
    else if (isASwitch(name)) words.push(text === "true" ? `--${name}` : `--${name}=no`);
    // Without the sign, a value such as -2,2 would be taken for a flag.
    else if (text.startsWith("-")) words.push(quoted(`--${name}=${text}`, shell));
    else words.push(`--${name} ${quoted(text, shell)}`);
  }
  return [...words, `--out ${out}`].join(" ");
}

function isASwitch(name: string): boolean {
  return isAnOption(name) && OPTIONS[name].kind === "switch";
}

/** The text as one word that the shell takes letter for letter. Nearly every text is spelled alike for both shells. */
function quoted(text: string, shell: Shell): string {
  if (PLAIN_WORD.test(text) && !looksLikeANumberWithAUnit(text)) return text;
  if (text.search(SINGLE_QUOTES) < 0) return `'${text}'`;
  if (!OBEYED_IN_DOUBLE_QUOTES.test(text)) return `"${text}"`;
  return `'${shell === "posix" ? text.replaceAll("'", String.raw`'\''`) : text.replace(SINGLE_QUOTES, "$&$&")}'`;
}

/** To PowerShell, 7d and 10kb are numbers. */
function looksLikeANumberWithAUnit(text: string): boolean {
  return /^[\d.]+[a-z]/i.test(text);
}
