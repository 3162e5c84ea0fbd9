// The page that the command exports, shown in a frame. It can hand its selection back, to be drawn for print.

import { batch, computed } from "@preact/signals";
import type { JSX, TargetedEvent } from "preact";

import { drawer } from "../engine/engine.ts";
import { undoByKey } from "../parts/undoing.tsx";
import { Failure } from "../parts/words.tsx";
import { choose } from "../settings/choices.ts";
import { goTo, view } from "../settings/places.ts";
import { jobOfTheFigure, viewOfTheJob } from "../work/figure-job.ts";
import { shownFigure } from "../work/figure.ts";
import { Task } from "../work/task.ts";

/** The explorer always has the whole figure, so that another part of it can be selected. */
const page = new Task(
  computed(() => {
    const [shown, job] = [shownFigure.value, jobOfTheFigure.value];
    if (view.value !== "explorer" || !shown || !job) return null;
    return { files: shown.files, drawing: { order: shown.drawing.order, view: viewOfTheJob(job, null) } };
  }),
  async ({ files, drawing }) => new TextDecoder().decode(await drawer.call("file", files, drawing, "heatmap.html")),
);

function drawTheSelection(event: Event): void {
  const { genes, samples } = (event as CustomEvent<Record<"genes" | "samples", string[]>>).detail;
  batch(() => {
    choose({ selection: { genes: [...genes], samples: [...samples], landmark: null } });
    goTo("figure");
  });
}

function connect({ currentTarget: frame }: TargetedEvent<HTMLIFrameElement>): void {
  frame.addEventListener("draw-selection", drawTheSelection);
  frame.contentWindow?.addEventListener("keydown", undoByKey);
}

/** The frame stays while another view is shown, and so keeps its search and its selection. */
export function Explorer(): JSX.Element {
  const [html, failure] = [page.last.value?.result, page.failure.value];
  const look = page.result.value === undefined ? "parked" : "";
  return (
    <>
      {failure && (
        <Failure failure={failure}>
          <button onClick={() => page.tryAgain()}>Try again</button>
        </Failure>
      )}
      {html && <iframe title="Explorer" class={look} srcdoc={html} data-draws-selections="" onLoad={connect} />}
    </>
  );
}
