// The levels of an annotation, in a list where they are moved, renamed and recoloured, and where one is the control.

import { batch, signal, useSignal } from "@preact/signals";
import type { JSX } from "preact";

import { isAResult } from "../files/files.ts";
import { Row, Select, asChoices } from "../parts/fields.tsx";
import { useTyping } from "../parts/typing.ts";
import { type OptionName, cutAtCommas, set, setting } from "../settings/choices.ts";
import { WITH_A_CONTROL, renameLevel, restyle, styleOf } from "../settings/levels.ts";
import { idOfField } from "../settings/places.ts";
import { annotationNamed, averagedBy, conditions, namesInTheFigure } from "../work/annotations.ts";
import { controlOf, holdTheControls, levelsAsRead, levelsInOrder } from "../work/controls.ts";
import { lastPreview, textInTheFigure } from "../work/figure.ts";

const ARRANGING: OptionName[] = ["split-samples", "average-by", "sort-samples", "markers"];

/** The annotation whose levels the user has asked to see. */
const opened = signal("");

/** The colour that each level has in the figure. An annotation without a bar has none. */
function coloursOf(annotation: string): Map<string, string> {
  const bar = lastPreview.value?.report.outline.bars.find((one) => one.annotation === annotation);
  const drawn = (bar?.levels ?? []).map(({ name, colour }) => [name, colour] as const);
  return new Map(bar ? [...drawn, ...styleOf(annotation).colours] : []);
}

/** The list starts in the figure's order, which `auto` may have chosen, so that one move changes nothing else. */
function levelsOf(annotation: string): string[] {
  const [only, ...further] = averagedBy.value;
  const areTheColumns = only === annotation && further.length === 0;
  const drawn = areTheColumns
    ? (lastPreview.value?.report.outline.samples.names ?? [])
    : [...coloursOf(annotation).keys()];
  const all = annotationNamed(annotation) ? levelsAsRead(annotation) : drawn;
  return levelsInOrder(annotation, [...new Set([...drawn.filter((level) => all.includes(level)), ...all])]);
}

/** By itself, an order of levels moves only blocks, means and legends. */
function letTheColumnsFollow(annotation: string): void {
  const namesIn = (option: OptionName) => cutAtCommas(textInTheFigure(option), [annotation]);
  const followAlready = ARRANGING.flatMap(namesIn).includes(annotation);
  const areOrderedByValues =
    textInTheFigure("sample-tree") === "true" || setting("order-samples") === "true" || setting("bin-samples");
  if (!annotationNamed(annotation) || followAlready || areOrderedByValues) return;
  set({ "sort-samples": [annotation, ...namesIn("sort-samples")].join(",") });
}

/** The colours are kept too, since the library deals them out by the levels' places. */
function move(annotation: string, level: string, to: number): void {
  const order = levelsOf(annotation).filter((other) => other !== level);
  const colours = [...new Map([...styleOf(annotation).colours, ...coloursOf(annotation)])];
  batch(() => {
    holdTheControls();
    letTheColumnsFollow(annotation);
    restyle(annotation, { order: order.toSpliced(to, 0, level), colours });
  });
}

function makeTheControl(annotation: string, control: string): void {
  batch(() => {
    for (const option of WITH_A_CONTROL.filter((one) => setting(one).startsWith(`${annotation}=`)))
      set({ [option]: annotation });
    restyle(annotation, { control });
  });
}

export function Levels(): JSX.Element | null {
  const bars = lastPreview.value?.report.outline.bars ?? [];
  const ofGenes = bars.filter((bar) => bar.is_of_genes && bar.levels.length > 0).map((bar) => bar.annotation);
  const offered = [...namesInTheFigure(conditions.value), ...ofGenes];
  const wanted = [
    opened.value,
    setting("split-samples"),
    setting("test").split("=")[0],
    bars[0]?.annotation,
    offered[0],
  ];
  const annotation = wanted.find((name) => offered.includes(name));
  const id = idOfField("levels");
  return (
    <>
      {annotation && (
        <section class="levels" aria-label="Levels">
          <Row id={id} label="Levels of">
            <Select id={id} value={annotation} choices={asChoices(offered)} take={(name) => (opened.value = name)} />
          </Row>
          <List key={annotation} annotation={annotation} />
        </section>
      )}
      {(setting("levels") || setting("split-genes")) && <TypedOrder />}
    </>
  );
}

function List({ annotation }: { annotation: string }): JSX.Element {
  const dragged = useSignal<string | null>(null);
  const levels = levelsOf(annotation);
  return (
    <ol>
      {levels.map((level, at) => (
        // The arrows in each row do for the keyboard what a drag does.
        // oxlint-disable-next-line jsx-a11y/no-noninteractive-element-interactions
        <li
          key={level}
          class={dragged.value === level ? "dragged" : ""}
          onDragOver={(event) => dragged.value !== null && event.preventDefault()}
          onDrop={(event) => {
            if (dragged.value === null) return;
            event.preventDefault();
            if (dragged.value !== level) move(annotation, dragged.value, at);
          }}
        >
          <span
            class="grip"
            title={`Drag ${level}`}
            draggable
            onDragStart={(event) => {
              event.dataTransfer?.setData("application/x-level", level);
              dragged.value = level;
            }}
            onDragEnd={() => (dragged.value = null)}
          />
          <Level annotation={annotation} level={level} />
          <button
            aria-label={`Move ${level} up`}
            aria-disabled={at === 0}
            onClick={() => at > 0 && move(annotation, level, at - 1)}
          >
            ↑
          </button>
          <button
            aria-label={`Move ${level} down`}
            aria-disabled={at === levels.length - 1}
            onClick={() => at < levels.length - 1 && move(annotation, level, at + 1)}
          >
            ↓
          </button>
        </li>
      ))}
    </ol>
  );
}

function Level({ annotation, level }: { annotation: string; level: string }): JSX.Element {
  const colours = coloursOf(annotation);
  const typing = useTyping(new Map(styleOf(annotation).names).get(level) ?? level, (name) =>
    renameLevel(annotation, level, name),
  );
  // A browser's picker tells of each colour that the pointer passes, and the last one counts.
  const picking = useTyping(colours.get(level) ?? "", (colour) =>
    restyle(annotation, { colours: [...colours.set(level, colour)] }),
  );
  return (
    <>
      {colours.has(level) && <input type="color" aria-label={`Colour of ${level}`} {...picking} />}
      <input
        class="name"
        aria-label={`Name of ${level}`}
        title={level}
        placeholder={level}
        spellcheck={false}
        {...typing}
      />
      {annotationNamed(annotation) && !isAResult.value && !setting("markers") && (
        <label class="tick help">
          <input
            type="radio"
            name="control"
            aria-label={`${level} is the control`}
            checked={controlOf(annotation) === level}
            onChange={() => makeTheControl(annotation, level)}
          />
          Control
        </label>
      )}
    </>
  );
}

/** The blocks of genes have no bar, and so no list. */
function TypedOrder(): JSX.Element {
  const typing = useTyping(setting("levels"), (levels) => {
    holdTheControls();
    set({ levels });
  });
  return (
    <Row
      id="typed-levels"
      label="Order of other levels"
      help="Write an annotation and its levels on each line, as in phase=G1,S,M."
    >
      <textarea id="typed-levels" rows={1} spellcheck={false} {...typing} />
    </Row>
  );
}
