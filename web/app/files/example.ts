// The yeast cell cycle of Spellman et al., as the README draws it.

import cellCycle from "../../../datasets/cell-cycle.csv";
import phases from "../../../datasets/phases.csv";
import samples from "../../../datasets/samples.csv";
import { choices, firstChoices, set } from "../settings/choices.ts";
import { files } from "./files.ts";
import { takeFiles } from "./intake.ts";

const TEXTS = { "spellman.csv": cellCycle, "spellman-samples.csv": samples, "spellman-phases.csv": phases };

export function openExample(): void {
  const given = Object.entries(TEXTS).map(([name, text]) => ({ name, content: new Blob([text]) }));
  takeFiles(given, () => {
    files.value = files.value.map((file) =>
      Object.hasOwn(TEXTS, file.name) ? { ...file, isOfTheExample: true } : file,
    );
    choices.value = firstChoices(choices.value.settings);
    set({ scale: "z", "split-samples": "series", "sample-labels": "minutes" });
  });
}
