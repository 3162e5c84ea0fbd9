// Starts the page, and takes files wherever on it they are dropped or pasted.

import { render } from "preact";

import { App } from "./app.tsx";
import { drawer, reader } from "./engine/engine.ts";
import { files } from "./files/files.ts";
import { droppedIn } from "./files/gathering.ts";
import { takeFiles } from "./files/intake.ts";
import { undoByKey } from "./parts/undoing.tsx";
import { Failure } from "./parts/words.tsx";
import { step } from "./settings/places.ts";
import { takePasted } from "./steps/data.tsx";
import { warmUp } from "./work/warm-up.ts";

function carriesFiles(event: DragEvent): event is DragEvent & { dataTransfer: DataTransfer } {
  return event.dataTransfer?.types.includes("Files") ?? false;
}

function listenForFiles(): void {
  addEventListener("dragover", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    document.body.classList.add("under-a-drag");
  });
  addEventListener("dragleave", () => document.body.classList.remove("under-a-drag"));
  addEventListener("drop", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    document.body.classList.remove("under-a-drag");
    takeFiles(droppedIn(event.dataTransfer));
  });

  addEventListener("paste", (event) => {
    const isForAField = event.target instanceof HTMLInputElement || event.target instanceof HTMLTextAreaElement;
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (step.value === "data" && !isForAField && text.trim().includes("\n")) takePasted(text);
  });
}

async function start(holder: HTMLElement): Promise<void> {
  holder.replaceChildren();
  render(<App />, holder);
  listenForFiles();
  addEventListener("keydown", undoByKey);
  // Nothing is stored, so to leave the page is to lose the work.
  addEventListener("beforeunload", (event) => files.value.length > 0 && event.preventDefault());

  try {
    await Promise.all([reader.started(), drawer.started()]);
    holder.dataset.ready = "";
    void warmUp();
  } catch (cause) {
    const remedy = "Use a version of Chrome, Edge, Firefox or Safari from 2023 or later.";
    render(<Failure failure={new Error(`This browser cannot run geneorder (${cause}).\n${remedy}`)} />, holder);
  }
}

void start(document.getElementById("app") as HTMLElement);
