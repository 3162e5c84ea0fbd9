// Lets a text field take effect when the typing pauses, and not at each letter.

import type { TargetedEvent } from "preact";
import { useState } from "preact/hooks";

const MILLISECONDS_OF_A_PAUSE = 700;

type FieldEvent = TargetedEvent<HTMLInputElement | HTMLTextAreaElement>;

interface Typing {
  value: string;
  onInput(event: FieldEvent): void;
  onChange(): void;
  /** The keys for undo and redo mean the page's history here, and not the field's own. */
  "data-is-in-the-history": true;
}

/** The text that has not taken effect yet. It does so even if its field leaves the screen meanwhile. */
let unfinished: { field: Element; take(): void; timer: number } | undefined;

export function finishTyping(): void {
  const typed = unfinished;
  unfinished = undefined;
  clearTimeout(typed?.timer);
  typed?.take();
}

/** Gives the properties of a field that shows `value` and hands each new text to `take`. */
export function useTyping(value: string, take: (text: string) => void): Typing {
  const [draft, setDraft] = useState<string | null>(null);

  function onInput({ currentTarget: field }: FieldEvent): void {
    if (unfinished?.field !== field) finishTyping();
    clearTimeout(unfinished?.timer);

    const text = field.value;
    setDraft(text);
    function takeTheText(): void {
      take(text);
      setDraft(null);
    }
    unfinished = { field, take: takeTheText, timer: setTimeout(finishTyping, MILLISECONDS_OF_A_PAUSE) };
  }

  return { value: draft ?? value, onInput, onChange: finishTyping, "data-is-in-the-history": true };
}
