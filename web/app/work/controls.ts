// The control of each annotation that a test or a comparison names.

import type { Pairs } from "../engine/messages.ts";
import { setting } from "../settings/choices.ts";
import { WITH_A_CONTROL, proposeControls, styleOf } from "../settings/levels.ts";
import { annotationNamed, annotationsIn, combinationOf } from "./annotations.ts";
import { lastPreview } from "./figure.ts";

/** The levels in the order that the figure gives them. */
export function levelsInOrder(annotation: string, asRead: string[]): string[] {
  const ordered = styleOf(annotation).order.filter((level) => asRead.includes(level));
  return [...ordered, ...asRead.filter((level) => !ordered.includes(level))];
}

export function levelsAsRead(annotation: string): string[] {
  const { levels_in_order: inOrder, levels } = annotationNamed(annotation) ?? {};
  return inOrder ?? levels ?? [];
}

/** The annotation's part in the control that the test has taken, which may be a combination of levels. */
function controlOfTheTest(annotation: string): string | undefined {
  const tested = annotationsIn(setting("test"));
  const control = lastPreview.value?.report.test?.control;
  if (!tested.includes(annotation)) return undefined;
  if (tested.length === 1) return control;
  return annotationNamed(annotation)?.values?.find((_, at) => combinationOf(tested, at) === control);
}

/** The level that the others are compared with, or would be. */
export function controlOf(annotation: string): string | undefined {
  const levels = levelsInOrder(annotation, levelsAsRead(annotation));
  const named = WITH_A_CONTROL.map((option) => setting(option)).find((text) => text.startsWith(`${annotation}=`));
  const candidates = [
    named?.slice(annotation.length + 1),
    styleOf(annotation).control,
    controlOfTheTest(annotation),
    levels[0],
  ];
  return candidates.find((one) => levels.includes(one ?? "")) ?? undefined;
}

/** Without a stated control the first level is taken, so a new order would change the test and not only the columns. */
export function holdTheControls(): void {
  const named = WITH_A_CONTROL.map((option) => annotationsIn(setting(option)));
  // The first levels of several annotations may meet in no sample, so only a control that was really taken is held.
  const inUse = named.filter((names) => names.length === 1 || names.every(controlOfTheTest)).flat();
  const controls: Pairs = [];
  for (const annotation of inUse) {
    const control = controlOf(annotation);
    if (control !== undefined) controls.push([annotation, control]);
  }
  proposeControls(controls);
}
