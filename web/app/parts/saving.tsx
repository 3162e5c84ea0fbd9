// Buttons that hand something to the user: a file, or a text on the clipboard.

import { useSignal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";

import { putOnTheClipboard } from "#explorer/clipboard.js";
import { startDownload } from "#explorer/files.js";
import { Superseded } from "../work/task.ts";
import { Failure } from "./words.tsx";

interface SaveProps {
  name: string;
  /** Makes the file. Without it, the button is off. */
  make: (() => Promise<Blob>) | null;
  isMain?: boolean;
  children: ComponentChildren;
}

export function SaveButton({ name, make, isMain, children }: SaveProps): JSX.Element {
  const [isBusy, failure] = [useSignal(false), useSignal<Error | null>(null)];

  async function save(): Promise<void> {
    if (!make || isBusy.value) return;
    [isBusy.value, failure.value] = [true, null];
    try {
      startDownload(await make(), name);
    } catch (error) {
      failure.value =
        error instanceof Superseded ? new Error("The figure has changed.\nSave it again.") : (error as Error);
    }
    isBusy.value = false;
  }

  return (
    <>
      <button class={isMain ? "main" : ""} disabled={!make} aria-busy={isBusy.value} onClick={save}>
        {children}
      </button>
      {failure.value && <Failure failure={failure.value} />}
    </>
  );
}

export function TextToCopy({ title, text, isCode }: { title: string; text: string; isCode?: boolean }): JSX.Element {
  const copied = useSignal<{ text: string; outcome: string } | null>(null);

  async function copy(): Promise<void> {
    const isCopied = await putOnTheClipboard(text);
    copied.value = { text, outcome: isCopied ? "Copied" : "The browser refused. Select the text and copy it." };
  }

  return (
    <section class="to-copy" aria-label={title}>
      <h3>{title}</h3>
      <button aria-label={`Copy: ${title}`} onClick={copy}>
        Copy
      </button>
      <output class="help">{copied.value?.text === text && copied.value.outcome}</output>
      <p class={isCode ? "text code" : "text"}>{text.trim()}</p>
    </section>
  );
}
