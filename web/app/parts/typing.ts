// Lets a text field take effect when the typing pauses, and not at each letter.

import type { TargetedEvent } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";

const MILLISECONDS_OF_A_PAUSE = 700;

type FieldEvent = TargetedEvent<HTMLInputElement | HTMLTextAreaElement>;

interface Typing {
  value: string;
  onInput(event: FieldEvent): void;
  onChange(event: FieldEvent): void;
}

/** Gives the properties of a field that shows `value` and hands each new text to `take`. */
export function useTyping(value: string, take: (text: string) => void): Typing {
  const [draft, setDraft] = useState<string | null>(null);
  const timer = useRef(0);
  useEffect(() => () => clearTimeout(timer.current), []);

  function finish(text: string): void {
    clearTimeout(timer.current);
    take(text);
    setDraft(null);
  }

  return {
    value: draft ?? value,
    onInput({ currentTarget: { value: text } }) {
      setDraft(text);
      clearTimeout(timer.current);
      timer.current = setTimeout(() => finish(text), MILLISECONDS_OF_A_PAUSE);
    },
    onChange: (event) => finish(event.currentTarget.value),
  };
}
