// The buttons and the keys that go back and forth in the history.

import type { JSX } from "preact";

import { lastMove, redo, stepToRedo, stepToUndo, undo } from "../settings/history.ts";
import { finishTyping } from "./typing.ts";

const FIELDS_WITH_THEIR_OWN_UNDO = ":is(textarea, input:not([type]), [type=search]):not([data-is-in-the-history])";

export function UndoButtons(): JSX.Element {
  const [back, forth] = [stepToUndo.value, stepToRedo.value];
  return (
    <>
      <output class="help last-move">{lastMove.value}</output>
      <button disabled={back === null} title={back ? `Undo: ${back} (Ctrl+Z)` : undefined} onClick={undo}>
        Undo
      </button>
      <button disabled={forth === null} title={forth ? `Redo: ${forth} (Ctrl+Shift+Z)` : undefined} onClick={redo}>
        Redo
      </button>
    </>
  );
}

export function undoByKey(event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  const isOurs = (event.ctrlKey || event.metaKey) && !event.altKey && (key === "z" || key === "y");
  if (!isOurs || (event.target as Element).matches(FIELDS_WITH_THEIR_OWN_UNDO)) return;

  event.preventDefault();
  finishTyping();
  if (key === "y" || event.shiftKey) redo();
  else undo();
}
