// The version, and the terms of all that the page holds.

import type { JSX } from "preact";
import { useRef } from "preact/hooks";

import ours from "../../../LICENSE";
import aboutTheExample from "../../../datasets/README.md";
import dejaVu from "../../../licenses/DejaVu.txt";
import facts from "../../../licenses/Facts.txt";
import gpl from "../../../licenses/GPL-2.0.txt";
import liberation from "../../../licenses/Liberation.txt";
import signals from "../../../node_modules/@preact/signals/LICENSE";
import fflate from "../../../node_modules/fflate/LICENSE";
import preact from "../../../node_modules/preact/LICENSE";

const TERMS = {
  geneorder: ours,
  "The example data": `${aboutTheExample}\n${gpl}`,
  "The facts about genes": facts,
  "The DejaVu fonts": dejaVu,
  "The Liberation fonts": liberation,
  Preact: `${preact}\n${signals}`,
  fflate,
};

export function About(): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  return (
    <>
      <button class="link" onClick={() => dialog.current?.showModal()}>
        About
      </button>
      <dialog ref={dialog} aria-label="About geneorder">
        <h2>geneorder {VERSION}</h2>
        <p>
          All the work is done in your browser, by the same code as in the geneorder command. The page tells the browser
          to refuse every request to a network, so your data cannot leave through it.
        </p>
        <p>These are the terms of its parts:</p>
        {Object.entries(TERMS).map(([title, text]) => (
          <details key={title}>
            <summary>{title}</summary>
            <pre>{text}</pre>
          </details>
        ))}
        <button onClick={() => dialog.current?.close()}>Close</button>
      </dialog>
    </>
  );
}
