// Puts the page together.

import { readContent, readValues } from "./content.js";
import { startControls } from "./controls.js";
import { byId } from "./dom.js";
import { Frame } from "./frame.js";
import { startLegend } from "./legend.js";
import { startOverview } from "./overview.js";
import { Pointer } from "./pointer.js";
import { startSearch } from "./search.js";
import { startSelectionPanel } from "./selection.js";
import { startStage } from "./stage.js";
import { ofTheSelection } from "./subset.js";
import { View } from "./view.js";

const whole = byId("explorer");
const blank = whole.cloneNode(true);

/** @param {View} view @param {() => void} switchViews */
function start(view, switchViews) {
  const frame = new Frame(view);
  startControls(view, frame, switchViews);
  startLegend(view);
  startStage(view, frame);
  startOverview(view);
  startSearch(view);
  startSelectionPanel(view);
  new Pointer(view, frame).listen();
}

/** The selection gets an explorer of its own, so the whole one comes back exactly as it was left. */
function showOnlyTheSelection() {
  const part = ofTheSelection(view);
  if (!part) return;

  whole.replaceWith(blank.cloneNode(true));
  byId("back").hidden = false;
  byId("show-only").hidden = true;
  start(part, () => {
    byId("explorer").replaceWith(whole);
    view.tell("position");
    byId("stage").focus();
  });
  part.select({ kind: "genes", title: view.selected.genes?.title ?? "", items: [...part.content.genes.ids.keys()] });
  byId("stage").focus();
}

const content = readContent();
const view = new View(content, readValues(content.genes.ids.length * content.samples.ids.length));
start(view, showOnlyTheSelection);
