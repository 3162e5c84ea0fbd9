// Step 3, second half: the method, and the comparison of methods.

import type { JSX } from "preact";

import { isAResult } from "../files/files.ts";
import {
  type Choice,
  Fold,
  FoldedOptions,
  Help,
  Row,
  Select,
  SelectField,
  SwitchField,
  Ticks,
  asChoices,
  helpOfChoice,
} from "../parts/fields.tsx";
import { useTyping } from "../parts/typing.ts";
import { ALL_OPTIONS, set, setting } from "../settings/choices.ts";
import { OPTIONS } from "../settings/options.generated.ts";
import { METHODS, idOfField, labelOf } from "../settings/places.ts";
import { annotationNamed, averagedAway, averagedBy, conditions, namesOf } from "../work/annotations.ts";
import { canCompare, compare, comparedMethods, runsOfEach } from "../work/comparison.ts";
import { lastPreview } from "../work/figure.ts";
import { isOfTheChosenMethod, optionsAveragedAway } from "../work/in-force.ts";
import { table } from "../work/jobs.ts";
import { GeneChoiceFields } from "./genes.tsx";

const METHODS_TO_COMPARE = ["frag-lk", "frag-ga", "nnga", "fcga", "olo"] as const;

export function GenesAndOrderStep(): JSX.Element {
  const method = setting("method");
  const methods = Object.entries(METHODS).map(([name, words]): Choice => {
    return name === OPTIONS.method.default ? ["", `${words} (recommended)`] : [name, words];
  });
  const recommended = "It is fast, and keeps similar genes together at every scale.";
  const chosen = lastPreview.value?.report.auto_parts?.map((part) => (part === " " ? ", " : part));
  return (
    <>
      <GeneChoiceFields />
      <Averaging />
      <hr />
      <SelectField name="method" choices={methods} help={method ? helpOfChoice("method", method) : recommended} />
      <SwitchField name="order-samples" />
      <SwitchField name="sample-tree" />
      {!isAResult.value && (
        <>
          <Fold names={ALL_OPTIONS.filter(isOfTheChosenMethod)} title="Settings of this method" />
          <ComparisonFields />
        </>
      )}
      <FoldedOptions of="genes" title="More about the analysis" />
      {!!chosen?.length && <Help text={["Chosen for this table: ", ...chosen, "."]} />}
    </>
  );
}

/** Markers are found among the means, which must therefore keep their groups apart. */
function average(first: string, second: string): void {
  const markers = setting("markers");
  const keepsTheGroups = [first, second].some((name) => annotationNamed(name)?.kept_by_averaging?.includes(markers));
  const other = first && markers && !keepsTheGroups ? markers : second;
  set({ "average-by": [...new Set([first, other])].filter((name) => name !== "").join(",") });
}

function Averaging(): JSX.Element | null {
  const isAveraged = setting("average-by") !== "";
  if (conditions.value.length === 0 && !isAveraged) return null;

  const [id, names] = [idOfField("average-by"), namesOf(conditions.value)];
  const [first = "", ...further] = averagedBy.value;
  const second = further.join(",");
  const waiting = optionsAveragedAway().flatMap((name, at) => [at === 0 ? "" : ", ", { setting: name }]);
  const help = [
    "The samples of a mean differ in ",
    averagedAway.value.join(", "),
    ", so that is passed over in ",
    ...waiting,
    ".",
  ];
  return (
    <>
      <div class="pair">
        <Row id={id} label={labelOf("average-by")}>
          <Select
            id={id}
            value={first}
            choices={[["", "Nothing"], ...asChoices(names)]}
            take={(name) => average(name, name ? second : "")}
          />
        </Row>
        {isAveraged && names.length > 1 && (
          <Row id="and-by" label="And by">
            <Select
              id="and-by"
              value={second}
              choices={[["", "Nothing else"], ...asChoices(names.filter((name) => name !== first))]}
              take={(name) => average(first, name)}
            />
          </Row>
        )}
      </div>
      {waiting.length > 0 && <Help text={help} />}
      {(isAveraged || isAResult.value) && (
        <SwitchField name="dots" help="A dot's size is the share of the cells that express the gene." />
      )}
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
        choices={METHODS_TO_COMPARE.map((name) => [name, METHODS[name]])}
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
