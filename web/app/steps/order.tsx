// Step 3, second half: the method, and the comparison of methods.

import type { JSX } from "preact";

import {
  type Choice,
  FoldedOptions,
  Help,
  Row,
  SelectField,
  SwitchField,
  Ticks,
  asChoices,
  helpOfChoice,
} from "../parts/fields.tsx";
import { useTyping } from "../parts/typing.ts";
import { setting } from "../settings/choices.ts";
import { OPTIONS } from "../settings/options.generated.ts";
import { conditions, namesOf } from "../work/annotations.ts";
import { canCompare, compare, comparedMethods, runsOfEach } from "../work/comparison.ts";
import { lastPreview } from "../work/figure.ts";
import { table } from "../work/jobs.ts";
import { GeneChoiceFields } from "./genes.tsx";

export const MAIN_METHODS: Record<string, string> = {
  "frag-lk": "frag-lk",
  "frag-ga": "FRAG_GA",
  nnga: "NNGA",
  fcga: "FCGA",
  olo: "Clustering with a tree",
};

function methods(): Choice[] {
  const main = Object.entries(MAIN_METHODS).filter(([name]) => name !== OPTIONS.method.default);
  const others = OPTIONS.method.choices.map(([name]) => name).filter((name) => !(name in MAIN_METHODS));
  return [["", `Recommended (${OPTIONS.method.default})`], ...main, ...asChoices(others)];
}

export function GenesAndOrderStep(): JSX.Element {
  const method = setting("method");
  const recommended = "It is fast, and keeps similar genes together at every scale.";
  const chosen = lastPreview.value?.report.auto_parts?.map((part) => (part === " " ? ", " : part));
  return (
    <>
      <GeneChoiceFields />
      {(conditions.value.length > 0 || setting("average-by")) && (
        <SelectField
          name="average-by"
          choices={[["", "Nothing: a column for each sample"], ...asChoices(namesOf(conditions.value))]}
        />
      )}
      {(setting("average-by") || setting("dots")) && (
        <SwitchField name="dots" help="A dot's size is the share of the cells that express the gene." />
      )}
      <hr />
      <SelectField name="method" choices={methods()} help={method ? helpOfChoice("method", method) : recommended} />
      <SwitchField name="order-samples" />
      <SwitchField name="sample-tree" />
      <ComparisonFields />
      <FoldedOptions of="genes" title="More about the analysis" />
      {!!chosen?.length && <Help text={["Chosen for this table: ", ...chosen, "."]} />}
    </>
  );
}

function ComparisonFields(): JSX.Element {
  const typing = useTyping(runsOfEach.value, (text) => (runsOfEach.value = text));
  const scores = table.value?.groups
    ? "They are scored by the path length F(n), and by the group score S(n)."
    : "They are scored by the path length F(n). Add gene groups in the step Data to get the group score S(n) too.";
  return (
    <details class="more">
      <summary>Compare the methods</summary>
      <Ticks
        legend="Methods to compare"
        choices={Object.entries(MAIN_METHODS)}
        ticked={comparedMethods.value}
        take={(ticked) => (comparedMethods.value = ticked)}
      />
      <Row id="runs" label="Runs of each" help={`${scores} The published methods can take minutes on 2,000 genes.`}>
        <input id="runs" inputMode="numeric" {...typing} />
      </Row>
      <button disabled={!canCompare.value} onClick={compare}>
        Compare
      </button>
    </details>
  );
}
