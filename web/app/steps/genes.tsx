// Step 3, first half: which genes are drawn.

import type { JSX } from "preact";

import { countText, counted } from "#explorer/numbers.js";
import {
  type Choice,
  Help,
  Pills,
  Row,
  Select,
  SelectField,
  TextField,
  TicksField,
  asChoices,
} from "../parts/fields.tsx";
import { useTyping } from "../parts/typing.ts";
import { type GeneChoice, choices, choose, listIn, set, setting } from "../settings/choices.ts";
import { goTo, idOfField, labelOf } from "../settings/places.ts";
import { chooseGenes } from "../settings/ways.ts";
import { areNumbers, conditions, namesOf, timesWithoutReplicates, varyingAnnotations } from "../work/annotations.ts";
import { figure } from "../work/figure.ts";
import { filesOfRole, table } from "../work/jobs.ts";

const WAYS: Partial<Record<GeneChoice, string>> = {
  variable: "Most variable",
  differ: "Those that differ",
  markers: "Markers",
  list: "A list",
};
const UNCHOSEN: Choice = ["", "Choose"];
const RANKINGS: Choice[] = [
  ["", "Variance"],
  ["p-value", "P value"],
  ["fold-change", "Fold change"],
];

function startWith(way: GeneChoice): void {
  const first = conditions.value[0]?.name;
  const tested = first ?? timesWithoutReplicates.value[0]?.name;
  if (way === "differ" && tested) chooseGenes(way, { test: withLikelyControl(tested), "top-by": "p-value" });
  else if (way === "markers" && first) chooseGenes(way, { markers: first });
  else chooseGenes(way);
}

/** The library takes the first level for the control, so a later one that plainly is the control is proposed. */
function withLikelyControl(name: string): string {
  const found = conditions.value.find((one) => one.name === name);
  return found?.likely_control && found.likely_control !== found.levels[0] ? `${name}=${found.likely_control}` : name;
}

export function GeneChoiceFields(): JSX.Element {
  const way = choices.value.geneChoice;
  const Fields = { variable: MostVariable, differ: Differing, markers: Markers, pathway: List, list: List }[way];
  const needsConditions = way === "markers" || (way === "differ" && timesWithoutReplicates.value.length === 0);
  const lacksConditions = needsConditions && conditions.value.length === 0;
  return (
    <>
      <Pills
        id="gene-choice"
        legend="Which genes"
        choices={Object.entries(WAYS)}
        value={way}
        take={(one) => one !== way && startWith(one as GeneChoice)}
      />
      {lacksConditions ? <LackOfConditions /> : <Fields />}
    </>
  );
}

function LackOfConditions(): JSX.Element {
  return (
    <p class="failure">
      This needs the samples' conditions, with replicates.{" "}
      <button class="link" onClick={() => goTo("check")}>
        Enter them in the step Check
      </button>
      , or drop a sample sheet.
    </p>
  );
}

function MostVariable(): JSX.Element {
  const help =
    table.value?.has_few_samples === false
      ? "For single cells, the markers of their types usually show more."
      : "Genes that are hardly expressed are set aside first. About 60 genes can still be labelled.";
  return <TextField name="top" placeholder="Up to 2,000" help={help} />;
}

function Differing(): JSX.Element {
  const [tested, control = ""] = setting("test").split(/=(.*)/s);
  const names = namesOf(conditions.value);
  const times = namesOf(timesWithoutReplicates.value);
  const pairs =
    names.length > 4
      ? []
      : names.flatMap((one, at) =>
          names.slice(at + 1).map((other): Choice => [`${one},${other}`, `${one} and ${other} combined`]),
        );
  const found = figure.result.value?.report.test;
  const levels =
    conditions.value.find(({ name }) => name === tested)?.levels ?? figure.last.value?.result.report.test?.levels ?? [];
  const automatic = found && !control ? `Automatic (${found.control})` : "Automatic";

  const all = namesOf(varyingAnnotations.value);
  const [interacting] = setting("interaction").split("=");
  const others = all.filter((name) => !isPartOf(tested, name) && name !== interacting && canBeAllowedFor(name));
  const couldInteract = names.filter((name) => !isPartOf(tested, name));

  function test(choice: string): void {
    const allowedFor = listIn("adjust-for", all).filter((name) => !isPartOf(choice, name));
    const interaction = isPartOf(choice, interacting) ? "" : setting("interaction");
    set({ test: withLikelyControl(choice), "adjust-for": allowedFor.join(","), interaction, contrast: "" });
  }

  function interactWith(name: string): void {
    const allowedFor = listIn("adjust-for", all).filter((other) => other !== name);
    choose({ question: name ? "interaction" : "levels" });
    set({ interaction: name && withLikelyControl(name), "adjust-for": allowedFor.join(",") });
  }

  return (
    <>
      <div class="pair">
        <Row id={idOfField("test")} label={labelOf("test")}>
          <Select
            id={idOfField("test")}
            value={tested}
            choices={[...(tested ? [] : [UNCHOSEN]), ...asChoices([...names, ...times]), ...pairs]}
            take={test}
          />
        </Row>
        <Row id="control" label="Control">
          <Select
            id="control"
            value={control}
            choices={[["", automatic], ...asChoices(levels)]}
            take={(level) => set({ test: level ? `${tested}=${level}` : tested })}
          />
        </Row>
      </div>
      {(couldInteract.length > 0 || interacting) && (
        <Row id={idOfField("interaction")} label={labelOf("interaction")}>
          <Select
            id={idOfField("interaction")}
            value={interacting}
            choices={[["", "Nothing"], ...asChoices(couldInteract)]}
            take={interactWith}
          />
        </Row>
      )}
      <TicksField
        name="adjust-for"
        help={
          others.length > 0
            ? "Tick a batch, a pairing or another condition whose effect is not the question."
            : "If the samples are paired or came in batches, add a column for that in the step Check."
        }
        choices={asChoices(others)}
      />
      <Cuts />
      {found && <Help text={`${countText(found.genes_passing)} of ${counted(found.genes_tested, "gene")} differ.`} />}
    </>
  );
}

function isPartOf(test: string, annotation: string): boolean {
  return `,${test},`.includes(`,${annotation},`);
}

/** A batch or a pair groups the samples, and a covariate is a number. A name of each sample is neither. */
function canBeAllowedFor(name: string): boolean {
  const levels = varyingAnnotations.value.find((one) => one.name === name)?.levels ?? [];
  return namesOf(conditions.value).includes(name) || areNumbers(levels);
}

function Cuts(): JSX.Element {
  return (
    <div class="pair">
      <TextField name="padj" placeholder="0.05" />
      <TextField name="min-fold-change" placeholder="0" />
      <TextField name="top" placeholder={choices.value.geneChoice === "list" ? "All" : "Up to 2,000"} />
      {setting("top") && <SelectField name="top-by" choices={RANKINGS} />}
    </div>
  );
}

function Markers(): JSX.Element {
  return (
    <>
      <div class="pair">
        <SelectField name="markers" choices={[UNCHOSEN, ...asChoices(namesOf(conditions.value))]} />
        <TextField name="top" placeholder="5 of each" />
      </div>
      <Help text="These are the genes that are highest in each group, such as each cell type." />
    </>
  );
}

function List(): JSX.Element {
  const typing = useTyping(choices.value.typedGenes, (typedGenes) => choose({ typedGenes }));
  const lists = filesOfRole("genes")
    .map((file) => file.name)
    .join(" and ");
  const sets = table.value?.groups?.names;
  const help = lists
    ? `While this field is empty, the genes come from ${lists}.`
    : "You can also drop a list, or the results of DESeq2, edgeR or limma.";
  const isATable = lists !== "" && choices.value.typedGenes.trim() === "";
  return (
    <>
      <Row id={idOfField("genes")} label={labelOf("genes")} help={help}>
        <textarea
          id={idOfField("genes")}
          rows={4}
          spellcheck={false}
          placeholder="Type or paste ids or symbols"
          {...typing}
        />
      </Row>
      {(sets || setting("gene-set")) && (
        <TextField name="gene-set" suggestions={sets ?? []} placeholder="Or the name of one of your groups" />
      )}
      {(isATable || ["padj", "min-fold-change", "top", "top-by"].some((name) => name in choices.value.settings)) && (
        <Cuts />
      )}
    </>
  );
}
