// What the side panel says of the selection.

import { membersOf } from "./classes.js";
import { add, byId, typedById } from "./dom.js";
import { enrichedGroups } from "./enrichment.js";
import { countText, counted, pValueText } from "./numbers.js";
import { drawProfile } from "./profile.js";

/** @import { Selection, View } from "./view.js" */

const MOST_TERMS = 100;

/** @param {View} view */
export function startSelectionPanel(view) {
  const profile = typedById("profile", HTMLCanvasElement);
  const showProfile = () => view.selected.genes && drawProfile(profile, view, view.selected.genes.items);

  view.on(["selection"], () => {
    const { genes, samples } = view.selected;
    byId("selection").hidden = !genes && !samples;
    byId("selection-title").textContent = [genes, samples].flatMap((one) => (one ? headingOf(one) : [])).join("; ");
    profile.hidden = !genes;
    for (const button of document.querySelectorAll(".of-genes")) button.toggleAttribute("disabled", !genes);
    showProfile();

    const members = genes?.evidence && genes.items.map((gene) => view.content.genes.labels[gene]).join(", ");
    byId("members").textContent = members ? `${genes.evidence}. ${members}` : "";

    byId("enriched").replaceChildren();
    if (genes) listEnriched(view, genes, byId("enriched"));
  });

  offerAFigure(view);

  let drawnFor = view.values;
  view.on(["colours"], () => {
    if (drawnFor !== view.values) showProfile();
    drawnFor = view.values;
  });
}

/**
 * The browser app shows this page in a frame, and can draw the selection for print.
 * @param {View} view
 */
function offerAFigure(view) {
  const frame = window.frameElement;
  if (!frame?.hasAttribute("data-draws-selections")) return;

  byId("draw-these").hidden = false;
  byId("draw-these").addEventListener("click", () => {
    const [genes, samples] = /** @type {const} */ (["genes", "samples"]).map((kind) => {
      return view.selected[kind]?.items.map((item) => view.content[kind].ids[item]) ?? [];
    });
    frame.dispatchEvent(new CustomEvent("draw-selection", { detail: { genes, samples } }));
  });
}

/** @param {Selection} selection */
function headingOf({ kind, title, items }) {
  return (title ? `${title}: ` : "") + counted(items.length, kind.slice(0, -1));
}

/** @param {View} view @param {Selection} selection @param {HTMLElement} parent */
function listEnriched(view, selection, parent) {
  const { groups: at, classes } = view.content;
  if (at === null) return;

  const all = selection.terms ?? enrichedGroups(selection.items, classes[at]);
  const terms = all.filter(({ group }) => group !== selection.group);
  if (terms.length === 0) {
    add(
      parent,
      "div",
      `No ${terms.length < all.length ? "other " : ""}group is enriched at a false discovery rate of 5%.`,
    );
    return;
  }

  const table = add(parent, "table");
  table.title = "The background is the figure's genes that have a group.";
  const header = add(table, "tr");
  for (const heading of ["Enriched in", "Genes", "Adj. P"]) add(header, "th", heading);
  for (const term of terms.slice(0, MOST_TERMS)) {
    const row = add(table, "tr");
    const button = add(add(row, "td"), "button", term.group, "entry");
    button.addEventListener("click", () => view.select(membersOf("genes", classes[at], term.group)));
    add(row, "td", `${countText(term.genes_in_module)} of ${countText(term.genes_in_group)}`);
    add(row, "td", pValueText(term.adjusted_p_value));
  }
  if (terms.length > MOST_TERMS) add(parent, "div", `and ${countText(terms.length - MOST_TERMS)} more`);
}
