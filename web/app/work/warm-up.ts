// A browser optimises WebAssembly only after it has run, so a first figure would take twice as long as later ones.
// While the user looks for the file, a spare worker therefore draws a made-up table. All workers share the gain.

import { effect } from "@preact/signals";

import { Engine } from "../engine/engine.ts";
import { isTakingFiles } from "../files/files.ts";

const GENES = 3000;
const SAMPLES = 12;
const PATTERNS = 7;

function madeUpCounts(): string {
  const samples = [...Array(SAMPLES).keys()];
  const lines = [["gene", ...samples.map((sample) => `s${sample}`)]];
  for (let gene = 0; gene < GENES; gene++) {
    const counts = samples.map((sample) => 200 * 2 ** (Math.sin((gene % PATTERNS) * sample) + Math.random()));
    lines.push([`g${gene}`, ...counts.map((count) => count.toFixed(0))]);
  }
  return lines.map((cells) => cells.join("\t")).join("\n");
}

export async function warmUp(): Promise<void> {
  const spare = new Engine();
  const files = [{ path: "counts.txt", id: "", content: new Blob([madeUpCounts()]) }];
  const settings = Object.entries({ matrix: "counts.txt", auto: "true", top: "800" });

  const stopWatching = effect(() => void (isTakingFiles.value && spare.stop()));
  // It makes no difference if this is cut short or fails.
  await spare.call("preview", files, { order: { settings, isOwn: false } }).catch(() => {});
  stopWatching();
  spare.stop();
}
