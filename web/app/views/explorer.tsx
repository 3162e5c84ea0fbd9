// The page that the command exports, shown in a frame. It can hand its selected genes back, to be drawn for print.

import { batch, computed } from "@preact/signals";
import type { JSX } from "preact";

import { drawer } from "../engine/engine.ts";
import { Failure } from "../parts/words.tsx";
import { NO_MODULES, choose, chooseGenes } from "../settings/choices.ts";
import { goTo, view } from "../settings/places.ts";
import { shownDrawing } from "../work/figure.ts";
import { Task } from "../work/task.ts";

const page = new Task(
  computed(() => (view.value === "explorer" ? shownDrawing.value : null)),
  async (drawing) => (await drawer.call("file", { ...drawing, name: "heatmap.html" })).text(),
);

function drawGenes(event: Event): void {
  const ids = (event as CustomEvent<string[]>).detail;
  batch(() => {
    chooseGenes("list", NO_MODULES);
    choose({ typedGenes: ids.join("\n") });
    goTo("genes");
  });
}

function connect(frame: HTMLIFrameElement | null): void {
  frame?.addEventListener("draw-genes", drawGenes);
}

export function Explorer(): JSX.Element | null {
  if (page.failure.value) {
    return (
      <Failure failure={page.failure.value}>
        <button onClick={() => page.tryAgain()}>Try again</button>
      </Failure>
    );
  }
  const html = page.result.value;
  return html === undefined ? null : <iframe title="Explorer" srcdoc={html} data-draws-genes="" ref={connect} />;
}
