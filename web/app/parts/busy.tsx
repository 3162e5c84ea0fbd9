// What a worker is doing, with the button that stops it.

import type { JSX } from "preact";

import type { Engine } from "../engine/engine.ts";

const STAGES: Record<string, string | undefined> = {
  reading: "Reading and preparing the table",
  bounding: "Estimating the shortest path",
  writing: "Drawing",
  comparing: "Comparing the methods",
};

/** `work` is said until the library names its stage. */
export function Busy({ engine, work }: { engine: Engine; work: string }): JSX.Element | null {
  const progress = engine.progress.value;
  if (!progress) return null;

  const stage = STAGES[progress.stage] ?? (progress.stage.replace(/^./, (letter) => letter.toUpperCase()) || work);
  const isMeasured = progress.share > 0 && progress.share < 1;
  return (
    <div class="busy">
      <output>{stage}</output>
      {isMeasured ? (
        <progress key="measured" aria-label={stage} value={progress.share} />
      ) : (
        <progress key="open" aria-label={stage} />
      )}
      <button onClick={() => engine.stop()}>Cancel</button>
    </div>
  );
}
