// Step 3, first half: which genes are drawn.

import { batch } from "@preact/signals";
import type { JSX } from "preact";

import { countText, counted } from "#explorer/numbers.js";
import { isAResult } from "../files/files.ts";
import { type Choice, Help, Pills, Row, SelectField, TextField, asChoices } from "../parts/fields.tsx";
import { useTyping } from "../parts/typing.ts";
import { type GeneChoice, choices, choose, setting } from "../settings/choices.ts";
import { goTo, idOfField, labelOf } from "../settings/places.ts";
import { chooseGenes } from "../settings/ways.ts";
import { conditions, namesInTheFigure, timesWithoutReplicates } from "../work/annotations.ts";
import { figure } from "../work/figure.ts";
import { filesOfRole, table } from "../work/jobs.ts";
import { PathwayFields } from "./pathway.tsx";
import { QuestionFields, proposeLikelyControls } from "./question.tsx";

const WAYS: Record<GeneChoice, string> = {
  variable: "Most variable",
  differ: "Those that differ",
  markers: "Markers",
  pathway: "A pathway",
  list: "A list",
};
const WAYS_IN_A_RESULT = { variable: "All of the result", pathway: WAYS.pathway, list: WAYS.list };
const RANKINGS: Choice[] = [
  ["", "Variance"],
  ["p-value", "P value"],
  ["fold-change", "Fold change"],
];

function startWith(way: GeneChoice): void {
  const [marked] = namesInTheFigure(conditions.value);
  const tested = conditions.value[0]?.name ?? timesWithoutReplicates.value[0]?.name;
  batch(() => {
    if (way === "differ" && tested) chooseGenes(way, { test: tested, "top-by": "p-value" });
    else if (way === "markers" && marked) chooseGenes(way, { markers: marked });
    else chooseGenes(way);
    if (way === "differ" && !choices.value.otherWays.differ) proposeLikelyControls(setting("test"));
  });
}

export function GeneChoiceFields(): JSX.Element {
  const way = choices.value.geneChoice;
  const Fields = { variable: MostVariable, differ: Differing, markers: Markers, pathway: PathwayFields, list: List }[
    way
  ];
  const needsConditions = way === "markers" || (way === "differ" && timesWithoutReplicates.value.length === 0);
  const lacksConditions = needsConditions && conditions.value.length === 0;
  return (
    <>
      <Pills
        id="gene-choice"
        legend="Which genes"
        choices={Object.entries(isAResult.value ? WAYS_IN_A_RESULT : WAYS)}
        value={way}
        take={(one) => one !== way && startWith(one as GeneChoice)}
      />
      {lacksConditions ? <LackOfConditions /> : <Fields />}
      <TextField name="drop-genes" placeholder="Names, MT-*, mitochondrial or ribosomal" />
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
  const found = figure.result.value?.report.test;
  return (
    <>
      <QuestionFields />
      <Cuts />
      {found && <Help text={`${countText(found.genes_passing)} of ${counted(found.genes_tested, "gene")} differ.`} />}
    </>
  );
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
        <SelectField name="markers" choices={[["", "Choose"], ...asChoices(namesInTheFigure(conditions.value))]} />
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
      {setting("gene-set") && <PathwayFields />}
      {(isATable || ["padj", "min-fold-change", "top", "top-by"].some((name) => name in choices.value.settings)) && (
        <Cuts />
      )}
    </>
  );
}
