// The question that a test asks of each gene.

import { batch } from "@preact/signals";
import type { JSX } from "preact";

import { type Choice, Help, Row, Select, TextField, TicksField, asChoices } from "../parts/fields.tsx";
import { type Question, choices, choose, linesIn, listIn, set, setting } from "../settings/choices.ts";
import { proposeControls, restyle, styleOf } from "../settings/levels.ts";
import { idOfField, labelOf } from "../settings/places.ts";
import {
  annotationNamed,
  annotationsIn,
  areNumbers,
  conditions,
  namesOf,
  timesWithoutReplicates,
  varyingAnnotations,
} from "../work/annotations.ts";
import { levelsAsRead, levelsInOrder } from "../work/controls.ts";
import { figure, lastPreview } from "../work/figure.ts";

const QUESTIONS: Record<Question, string> = {
  levels: "Which genes differ between the conditions?",
  contrast: "Which genes differ between two that I choose?",
  interaction: "Which genes respond differently in another group?",
  period: "Which genes follow a rhythm?",
};
const UNCHOSEN: Choice = ["", "Choose"];
const AGAINST = " vs ";

/** The library takes the first level for the control, so a later one that plainly is the control is proposed. */
export function proposeLikelyControls(text: string): void {
  for (const name of annotationsIn(text)) {
    const likely = annotationNamed(name)?.likely_control;
    if (likely && likely !== levelsOf(name)[0]) proposeControls([[name, likely]]);
  }
}

/** A zip may name the control in the option itself, as in genotype=WT. */
function cutOffTheControl(text: string): [string, string | undefined] {
  const [annotations, control] = annotationNamed(text) ? [text] : text.split(/=(.*)/s);
  return [annotations, control];
}

/** A batch or a pair groups the samples, and a covariate is a number. A name of each sample is neither. */
function canBeAllowedFor(name: string): boolean {
  return namesOf(conditions.value).includes(name) || areNumbers(annotationNamed(name)?.levels ?? []);
}

/** One annotation cannot be both asked about and allowed for. */
function ask(changes: { test: string } | { interaction: string }): void {
  const asked = Object.values(changes).flatMap(annotationsIn);
  const allowedFor = listIn("adjust-for", namesOf(varyingAnnotations.value)).filter((name) => !asked.includes(name));
  const [interacting] = cutOffTheControl(setting("interaction"));
  batch(() => {
    if ("test" in changes) set({ contrast: "", ...(asked.includes(interacting) && { interaction: "" }) });
    set({ ...changes, "adjust-for": allowedFor.join(",") });
    proposeLikelyControls(asked.join(","));
  });
}

/** Each annotation, and each pair of them if there are only a few. */
function aloneAndInPairs(names: string[]): Choice[] {
  const MOST_TO_PAIR = 4;
  const pairs: Choice[] = [];
  for (const [at, one] of names.length > MOST_TO_PAIR ? [] : names.entries()) {
    for (const other of names.slice(at + 1)) pairs.push([`${one},${other}`, `${one} and ${other} combined`]);
  }
  return [...asChoices(names), ...pairs];
}

export function QuestionFields(): JSX.Element {
  const { question } = choices.value;
  const [tested] = cutOffTheControl(setting("test"));
  const [interacting] = question === "interaction" ? cutOffTheControl(setting("interaction")) : [""];
  const isAsked = (name: string) => annotationsIn(tested).includes(name);
  const others = namesOf(varyingAnnotations.value).filter(
    (name) => !isAsked(name) && name !== interacting && canBeAllowedFor(name),
  );
  const testable = [...aloneAndInPairs(namesOf(conditions.value)), ...asChoices(namesOf(timesWithoutReplicates.value))];
  const helpOfOthers =
    others.length > 0
      ? "Tick a batch, a pairing or another condition whose effect is not the question."
      : "If the samples are paired or came in batches, add a column for that in the step Check.";

  return (
    <>
      <Row id="question" label="Question">
        <Select
          id="question"
          value={question}
          choices={Object.entries(QUESTIONS)}
          take={(one) => choose({ question: one as Question })}
        />
      </Row>
      <div class="pair">
        <Row id={idOfField("test")} label={question === "period" ? "Times" : labelOf("test")}>
          <Select
            id={idOfField("test")}
            value={tested}
            choices={tested ? testable : [UNCHOSEN, ...testable]}
            take={(test) => ask({ test })}
          />
        </Row>
        {question === "period" && <TextField name="period" placeholder="24, if the times are hours" />}
        {(question === "levels" || question === "interaction") && <Control option="test" label="Control" />}
      </div>
      {question === "contrast" && <Contrasts levels={levelsOf(tested)} />}
      {question === "interaction" && (
        <Interaction offered={namesOf(conditions.value).filter((name) => !isAsked(name))} chosen={interacting} />
      )}
      <TicksField name="adjust-for" help={helpOfOthers} choices={asChoices(others)} />
    </>
  );
}

/** Only the library can name the levels of a combination, as it does in the report of its test. */
function levelsOf(tested: string): string[] {
  if (annotationNamed(tested)) return levelsInOrder(tested, levelsAsRead(tested));
  const last = figure.last.value?.request.settings.find(([name]) => name === "test")?.[1] ?? "";
  const isOfThisTest = annotationsIn(tested).every((name) => last.includes(name));
  return (isOfThisTest && lastPreview.value?.report.test?.levels) || [];
}

function Control({ option, label }: { option: "test" | "interaction"; label: string }): JSX.Element {
  const [tested, named] = cutOffTheControl(setting(option));
  const [levels, isOne] = [levelsOf(tested), annotationNamed(tested) !== undefined];
  const stated = named ?? levels.find((level) => level === styleOf(tested).control) ?? "";
  const taken = option === "test" ? figure.result.value?.report.test?.control : undefined;

  function take(level: string): void {
    batch(() => {
      set({ [option]: isOne || !level ? tested : `${tested}=${level}` });
      if (isOne) restyle(tested, { control: level || null });
    });
  }

  const automatic: Choice = ["", taken && !stated ? `Automatic (${taken})` : "Automatic"];
  return (
    <Row id={`control-of-${option}`} label={label}>
      <Select id={`control-of-${option}`} value={stated} choices={[automatic, ...asChoices(levels)]} take={take} />
    </Row>
  );
}

function Interaction({ offered, chosen }: { offered: string[]; chosen: string }): JSX.Element {
  const id = idOfField("interaction");
  const help =
    offered.length === 0 ? "This needs a second condition. Add a column for it in the step Check." : undefined;
  return (
    <div class="pair">
      <Row id={id} label={labelOf("interaction")} help={help}>
        <Select
          id={id}
          value={chosen}
          choices={[UNCHOSEN, ...asChoices(offered)]}
          take={(interaction) => ask({ interaction })}
        />
      </Row>
      {chosen && <Control option="interaction" label="Its control" />}
    </div>
  );
}

function Contrasts({ levels }: { levels: string[] }): JSX.Element {
  const lines = linesIn("contrast");
  const pairs = lines.map((line) => line.split(AGAINST));
  const keep = (changed: string[]) => set({ contrast: changed.join("\n") });
  const all = levels.flatMap((control) =>
    levels.filter((one) => one !== control).map((one) => one + AGAINST + control),
  );
  const next = all.find((line) => !lines.includes(line));

  function side(row: number, at: number, label: string): JSX.Element {
    const take = (level: string) => keep(lines.with(row, pairs[row].with(at, level).join(AGAINST)));
    return (
      <Select
        id={`contrast-${row}-${at}`}
        label={`${label} of comparison ${row + 1}`}
        value={pairs[row][at] ?? ""}
        choices={asChoices(levels)}
        take={take}
      />
    );
  }

  return (
    <fieldset id={idOfField("contrast")} class="field">
      <legend>{labelOf("contrast")}</legend>
      {lines.map((_, row) => (
        <div key={row} class="contrast">
          {side(row, 0, "Level")} against {side(row, 1, "Control")}
          <button aria-label={`Remove comparison ${row + 1}`} onClick={() => keep(lines.toSpliced(row, 1))}>
            Remove
          </button>
        </div>
      ))}
      <div class="buttons">
        <button disabled={!next} onClick={() => next && keep([...lines, next])}>
          Add a comparison
        </button>
      </div>
      {lines.length === 0 && <Help text="Until you add one, the test is over all levels." />}
    </fieldset>
  );
}
