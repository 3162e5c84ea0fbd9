// Step 4: the look of the figure.

import { useSignal } from "@preact/signals";
import type { JSX } from "preact";

import {
  type Choice,
  FoldedOptions,
  Row,
  Select,
  SelectField,
  SwitchField,
  TextField,
  Ticks,
  asChoices,
  helpOfChoice,
  withTheStoredChoice,
} from "../parts/fields.tsx";
import { useTyping } from "../parts/typing.ts";
import { NO_MODULES, choices, linesIn, listIn, set, setting } from "../settings/choices.ts";
import { forgetTheName } from "../settings/items.ts";
import { idOfField, labelOf } from "../settings/places.ts";
import { FOLD_CHANGES } from "../settings/ways.ts";
import { conditions, namesInTheFigure, varyingAnnotations } from "../work/annotations.ts";
import { lastPreview } from "../work/figure.ts";
import { table } from "../work/jobs.ts";
import { Levels } from "./levels.tsx";

const AUTOMATIC: Choice = ["", "Automatic"];
const NOTHING: Choice = ["", "Nothing"];
const COLOUR_MAPS = [
  "blue-red",
  "blue-yellow-red",
  "purple-orange",
  "purple-green",
  "brown-green",
  "red-black-green",
  "viridis",
  "magma",
  "cividis",
  "blues",
  "reds",
  "greys",
];
const OWN_COLOURS: Choice[] = [["navy,white,firebrick", "Your own colours"]];
const JOURNALS: Choice[] = [
  ["", "Any"],
  ["nature-single", "Nature, one column"],
  ["nature-double", "Nature, two columns"],
  ["plos", "PLOS"],
];
const NUMBERS_OF_MODULES = ["2", "3", "4", "5", "6", "8", "10", "12"];

export function FigureStep(): JSX.Element {
  const ofGenes = asChoices(table.value?.gene_annotations ?? []);
  // Markers bring their own splits.
  const unchosen = setting("markers") ? AUTOMATIC : NOTHING;
  // So does a test, for the samples.
  const unsplit: Choice[] = setting("test") ? [AUTOMATIC, ["none", NOTHING[1]]] : [unchosen];
  return (
    <>
      <div class="pair">
        <SelectField name="split-samples" choices={[...unsplit, ...asChoices(namesInTheFigure(conditions.value))]} />
        <SelectField name="split-genes" choices={[unchosen, ...splitsOfGenes(), ...ofGenes]} />
      </div>
      <Bars />
      <Levels />
      <div class="pair">
        <Modules />
        <SelectField name="colours" choices={[AUTOMATIC, ...asChoices(COLOUR_MAPS), ...OWN_COLOURS]} />
      </div>
      <OwnColours />
      <SwitchField
        name="landmarks"
        help={
          lastPreview.value?.report.outline.landmarks.length
            ? "Click a landmark to get a figure of its genes."
            : undefined
        }
      />
      <SwitchField name="module-profiles" />
      <Panels />
      <div class="pair">
        <SelectField name="label-column" choices={[AUTOMATIC, ...ofGenes]} />
        <SelectField
          name="sample-labels"
          choices={[["", "Their names"], ...asChoices(namesInTheFigure(varyingAnnotations.value))]}
        />
      </div>
      <TextField
        name="mark"
        placeholder="Ids or symbols"
        help="You can also click a gene or a sample in the figure, to rename it, point it out or leave it out."
      />
      <SwitchField name="gene-labels" />
      <NewNames />
      <div class="pair">
        <SelectField name="preset" choices={JOURNALS} help={helpOfChoice("preset", setting("preset"))} />
        <TextField name="title" />
      </div>
      <FoldedOptions of="figure" title="More about the figure" />
    </>
  );
}

function splitsOfGenes(): Choice[] {
  const splits: Choice[] = [];
  if (["differ", "list"].includes(choices.value.geneChoice)) splits.push(["direction", "Up or down"]);
  if (table.value?.groups) splits.push([table.value.groups.title, "Their groups"]);
  return splits;
}

/** Profiles and terms bring modules with them, so this field shows that, and can take it back. */
function Modules(): JSX.Element {
  const areImplied = setting("module-profiles") !== "" || setting("module-terms") !== "";
  const numbers: Choice[] = [["", "None"], ["auto", "As the data suggest"], ...asChoices(NUMBERS_OF_MODULES)];
  const take = (modules: string) => set(modules ? { modules } : NO_MODULES);
  return (
    <Row id={idOfField("modules")} label={labelOf("modules")}>
      <Select
        id={idOfField("modules")}
        value={setting("modules") || (areImplied ? "auto" : "")}
        choices={withTheStoredChoice("modules", numbers)}
        take={take}
      />
    </Row>
  );
}

function OwnColours(): JSX.Element | null {
  const hasTheFocus = useSignal(false);
  const typing = useTyping(setting("colours"), (colours) => set({ colours }));
  // Half of a word may be the name of a colour map, and the field must not vanish under the typing.
  if (!hasTheFocus.value && ["", ...COLOUR_MAPS].includes(setting("colours"))) return null;
  return (
    <Row id="own-colours" label="Your own colours" help="Give names or codes such as #b22222, from low to high.">
      <input
        id="own-colours"
        spellcheck={false}
        {...typing}
        onFocus={() => (hasTheFocus.value = true)}
        onBlur={() => (hasTheFocus.value = false)}
      />
    </Row>
  );
}

function Bars(): JSX.Element | null {
  const names = namesInTheFigure(varyingAnnotations.value);
  const chosen = listIn("annotate", names);
  if (names.length === 0 && chosen.length === 0) return null;

  // To tick a bar ends the automatic choice, and to tick that again gives it back.
  function take(ticked: string[]): void {
    const isAutomatic = chosen.length > 0 && ticked.includes("");
    const bars = ticked.filter((name) => name !== "");
    set({ annotate: isAutomatic ? "" : bars.join(",") || "none" });
  }

  return (
    <Ticks
      id={idOfField("annotate")}
      legend={labelOf("annotate")}
      choices={[AUTOMATIC, ...asChoices(names)]}
      take={take}
      ticked={chosen.length === 0 ? [""] : chosen.filter((name) => name !== "none")}
    />
  );
}

function Panels(): JSX.Element {
  const offered: Choice[] = [["mean", "Each gene's mean"]];
  if (lastPreview.value?.report.test) offered.push([FOLD_CHANGES, "The fold changes"]);
  const lines = linesIn("beside");
  const take = (ticked: string[]) => set({ beside: ticked.join("\n") });
  const help = "To draw a second table there, drop it on the page.";
  return <Ticks legend="Draw beside the heatmap" help={help} choices={offered} ticked={lines} take={take} />;
}

function NewNames(): JSX.Element {
  return (
    <>
      {choices.value.renamed.map((one) => (
        <p key={`${one.kind} ${one.old}`} class="help">
          {one.old} is called {one.name}.{" "}
          <button class="link" aria-label={`Give ${one.old} its name back`} onClick={() => forgetTheName(one)}>
            Give it its name back
          </button>
        </p>
      ))}
    </>
  );
}
