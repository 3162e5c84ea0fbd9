// The fields that set the library's options.

import type { ComponentChildren, JSX } from "preact";

import type { Part } from "../engine/messages.ts";
import { isAResult } from "../files/files.ts";
import { type OptionName, REPEATED_OPTIONS, listIn, set, setting } from "../settings/choices.ts";
import { OPTIONS } from "../settings/options.generated.ts";
import { type Step, foldedOptionsOf, idOfField, labelOf } from "../settings/places.ts";
import { textChosenByAuto, textInTheFigure } from "../work/figure.ts";
import { isAvailable } from "../work/jobs.ts";
import { useTyping } from "./typing.ts";
import { type Text, Words, asAParagraph } from "./words.tsx";

/** Unlike the command, a browser cannot use the fonts that are installed. */
const HELP_OF_THE_FONT =
  "Give Liberation Sans, which has the widths of Arial. For any other font, drop its .ttf or .otf file on the page.";

/** A value, and what the user reads for it. */
export type Choice = readonly [string, string];

export function asChoices(names: string[]): Choice[] {
  return names.map((name) => [name, name]);
}

export function Row(props: { id: string; label: string; help?: Text; children: ComponentChildren }): JSX.Element {
  return (
    <div class="field">
      <label for={props.id}>{props.label}</label>
      {props.children}
      {props.help && <Help text={props.help} />}
    </div>
  );
}

export function Help({ text }: { text: Text }): JSX.Element {
  return (
    <p class="help">
      <Words text={text} />
    </p>
  );
}

interface SelectProps {
  id: string;
  value: string;
  choices: Choice[];
  take(value: string): void;
}

/** A value that is none of the choices is shown too, so that the field never hides what is set. */
export function Select({ id, label, value, choices, take }: SelectProps & { label?: string }): JSX.Element {
  const all = choices.some(([one]) => one === value) ? choices : [...choices, [value, value]];
  return (
    <select id={id} aria-label={label} value={value} onChange={(event) => take(event.currentTarget.value)}>
      {all.map(([one, words]) => (
        <option key={one} value={one}>
          {words}
        </option>
      ))}
    </select>
  );
}

interface FieldProps {
  name: OptionName;
  help?: Text;
}

/** What a result of the command was made with. That holds until the user sets the option. */
function storedText(name: OptionName): string {
  if (!isAResult.value || setting(name) !== "") return "";
  const text = textInTheFigure(name);
  return text === "false" || text === "auto" || text === OPTIONS[name].default ? "" : text;
}

export function SelectField({ name, help, choices: offered }: FieldProps & { choices: Choice[] }): JSX.Element | null {
  if (!isAvailable(name)) return null;
  const choices = withTheStoredChoice(name, offered);
  return (
    <Row id={idOfField(name)} label={labelOf(name)} help={help}>
      <Select id={idOfField(name)} value={setting(name)} choices={choices} take={(text) => set({ [name]: text })} />
    </Row>
  );
}

export function withTheStoredChoice(name: OptionName, offered: Choice[]): Choice[] {
  if (!isAResult.value) return offered;
  const label = storedText(name) ? `As in the result (${storedText(name)})` : "As in the result";
  return offered.map((choice) => (choice[0] === "" ? ["", label] : choice));
}

interface TextProps extends FieldProps {
  placeholder?: string;
}

export function TextField({ name, help, placeholder }: TextProps): JSX.Element | null {
  const id = idOfField(name);
  const typing = useTyping(setting(name), (text) => set({ [name]: text }));
  if (!isAvailable(name)) return null;

  const field = { id, placeholder: storedText(name) || placeholder, spellcheck: false, autocomplete: "off", ...typing };
  const hasLines = REPEATED_OPTIONS.includes(name) || name === "mark";
  return (
    <Row id={id} label={labelOf(name)} help={help}>
      {hasLines ? <textarea rows={2} {...field} /> : <input {...field} />}
    </Row>
  );
}

/** A switch that `auto` has turned on shows that, and can be turned off. */
export function SwitchField({ name, help }: FieldProps): JSX.Element | null {
  if (!isAvailable(name)) return null;
  const isStored = storedText(name) === "true";
  const isOnByItself = isStored || (setting(name) === "" && textChosenByAuto(name) !== undefined);
  const off = "isDeclinable" in OPTIONS[name] ? "false" : "";
  return (
    <div class="field">
      <label class="tick">
        <input
          id={idOfField(name)}
          type="checkbox"
          disabled={isStored && !off}
          checked={setting(name) === "true" || isOnByItself}
          onChange={(event) => set({ [name]: event.currentTarget.checked ? "true" : off })}
        />
        {labelOf(name)}
      </label>
      {help && <Help text={help} />}
    </div>
  );
}

interface TicksProps {
  id?: string;
  legend: string;
  help?: Text;
  choices: Choice[];
  ticked: string[];
  take(ticked: string[]): void;
}

export function Ticks({ id, legend, help, choices, ticked, take }: TicksProps): JSX.Element {
  const others = ticked.filter((value) => !choices.some(([one]) => one === value));
  const toggle = (value: string) =>
    take(ticked.includes(value) ? ticked.filter((one) => one !== value) : [...ticked, value]);
  return (
    <fieldset id={id} class="field">
      <legend>{legend}</legend>
      <div class="ticks">
        {[...choices, ...asChoices(others)].map(([value, label]) => (
          <label key={value} class="tick">
            <input type="checkbox" checked={ticked.includes(value)} onChange={() => toggle(value)} />
            {label}
          </label>
        ))}
      </div>
      {help && <Help text={help} />}
    </fieldset>
  );
}

export function TicksField({ name, help, choices }: FieldProps & { choices: Choice[] }): JSX.Element {
  const take = (ticked: string[]) => set({ [name]: ticked.join(",") });
  return (
    <Ticks
      id={idOfField(name)}
      legend={labelOf(name)}
      help={help}
      choices={choices}
      ticked={listIn(
        name,
        choices.map(([value]) => value),
      )}
      take={take}
    />
  );
}

/** One choice of a few, all in sight. A click on the present one counts too, since it confirms a judgement. */
export function Pills({ id, legend, value, choices, take }: SelectProps & { legend: string }): JSX.Element {
  return (
    <fieldset id={id} class="pills">
      <legend>{legend}</legend>
      {choices.map(([one, label]) => (
        <label key={one}>
          <input type="radio" name={id} checked={one === value} onClick={() => take(one)} />
          {label}
        </label>
      ))}
    </fieldset>
  );
}

/** The command's help for one value of an option. */
export function helpOfChoice(name: OptionName, value: string): Part[] | undefined {
  const choices: readonly (readonly [string, readonly Part[]])[] = OPTIONS[name].choices;
  const help = choices.find(([one]) => one === value)?.[1];
  return help?.length ? asAParagraph(help) : undefined;
}

/** The field that suits an option, as the command describes it. */
function AnyField({ name }: FieldProps): JSX.Element {
  const option = OPTIONS[name];
  const help = asAParagraph(option.help);
  const values = option.choices.map(([value]) => value);

  if (option.kind === "switch") return <SwitchField name={name} help={help} />;
  if (name === "font") return <TextField name={name} help={HELP_OF_THE_FONT} />;
  if (name === "export") return <TicksField name={name} choices={asChoices(values)} />;
  if (values.length === 0) return <TextField name={name} help={help} placeholder={option.default ?? ""} />;
  const choices: Choice[] = [["", "Automatic"], ...asChoices(values.filter((value) => value !== "auto"))];
  return (
    <SelectField name={name} choices={choices} help={[...help, " ", ...(helpOfChoice(name, setting(name)) ?? [])]} />
  );
}

/** Every further option of a step. */
export function FoldedOptions({ of, title }: { of: Step; title: string }): JSX.Element | null {
  return <Fold names={foldedOptionsOf(of).filter(isAvailable)} title={title} />;
}

/** The fold says which of its options are set, so that none acts unseen. */
export function Fold({ names, title }: { names: OptionName[]; title: string }): JSX.Element | null {
  if (names.length === 0) return null;
  const changed = names.filter((name) => setting(name) !== (name === "auto" ? "true" : ""));
  return (
    <details class="more">
      <summary>
        {title}
        {changed.length > 0 && <span class="help"> (changed: {changed.map(labelOf).join(", ")})</span>}
      </summary>
      <div class="fields">
        {names.map((name) => (
          <AnyField key={name} name={name} />
        ))}
      </div>
    </details>
  );
}
