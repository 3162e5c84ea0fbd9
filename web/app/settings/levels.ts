// The order, the names, the colours and the control of an annotation's levels, and the options that they come to.

import { batch } from "@preact/signals";

import type { Pairs } from "../engine/messages.ts";
import { type LevelStyle, type OptionName, choices, choose } from "./choices.ts";

/** In these, an annotation without a level stands for its first. */
export const WITH_A_CONTROL: OptionName[] = ["test", "interaction", "relative-to"];

export function styleOf(annotation: string): LevelStyle {
  const found = choices.value.levelStyles.find((style) => style.annotation === annotation);
  return found ?? { annotation, order: [], names: [], colours: [], control: null };
}

export function restyle(annotation: string, changes: Partial<LevelStyle>): void {
  const others = choices.value.levelStyles.filter((style) => style.annotation !== annotation);
  const all = [...others, { ...styleOf(annotation), ...changes }];
  // The library sorts the columns by the last order first, so only a new order may change its place.
  const places = choices.value.levelStyles.map((style) => style.annotation);
  if (!changes.order && places.includes(annotation))
    all.sort((a, b) => places.indexOf(a.annotation) - places.indexOf(b.annotation));
  choose({ levelStyles: all });
}

export function renameLevel(annotation: string, level: string, name: string): void {
  const others = styleOf(annotation).names.filter(([other]) => other !== level);
  const isOwn = name.trim() === "" || name.trim() === level;
  restyle(annotation, { names: isOwn ? others : [...others, [level, name.trim()]] });
}

/** States these controls wherever none is stated yet. `controls` has a level for each of some annotations. */
export function proposeControls(controls: Pairs): void {
  batch(() => {
    for (const [annotation, control] of controls) {
      if (styleOf(annotation).control === null) restyle(annotation, { control });
    }
  });
}

/** The options that a style comes to. `isThere` tells the levels that the data have now. */
export function settingsOfStyle(
  { annotation, order, names, colours }: LevelStyle,
  isThere: (level: string) => boolean,
): Pairs {
  const pairs: Pairs = [];
  const ordered = order.filter(isThere);
  if (ordered.length > 0) pairs.push(["levels", `${annotation}=${ordered.join(",")}`]);

  const coloured = colours.filter(([level]) => isThere(level)).map((pair) => pair.join(":"));
  if (coloured.length > 0) pairs.push(["annotation-colours", `${annotation}=${coloured.join(",")}`]);

  for (const [level, name] of names.filter(([one]) => isThere(one)))
    pairs.push(["rename", `${annotation}:${level}=${name}`]);
  return pairs;
}
