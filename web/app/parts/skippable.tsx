// A table may have hundreds of controls. A button that only the keyboard meets leads past them.

import type { ComponentChildren, JSX } from "preact";
import { useRef } from "preact/hooks";

export function Skippable({ what, children }: { what: string; children: ComponentChildren }): JSX.Element {
  const end = useRef<HTMLSpanElement>(null);
  return (
    <>
      <button class="skip" onClick={() => end.current?.focus()}>
        Skip {what}
      </button>
      {children}
      <span ref={end} tabIndex={-1} />
    </>
  );
}
