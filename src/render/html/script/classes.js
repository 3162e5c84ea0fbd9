// The classes behind a bar: their colours and their members.

import { ColourKey } from "./key.js";
import { extremes } from "./numbers.js";

/** @import { Bar, Classes, Content, Ramp } from "./content.js" */
/** @import { Kind, Selection } from "./view.js" */

/**
 * The colours of an item's classes. A class without a colour is left out.
 * @param {Bar} bar
 * @param {number[]} own
 */
export function coloursOf(bar, own) {
  if (own.length === 0) return bar.ofNone ? [bar.ofNone] : [];
  const distinct = own.flatMap((one) => bar.colours[one] ?? []);
  return distinct.length > 0 ? distinct : [bar.ofOthers];
}

/** @param {Ramp} ramp @param {Classes} classes */
export function gradientOf(ramp, { names, ofItem }) {
  const numbers = ofItem.map((own) => (own.length > 0 ? Number(names[own[0]]) : NaN));
  return { numbers, key: new ColourKey(ramp, extremes(numbers)) };
}

/** @param {Kind} kind @param {Classes} classes @param {string} name @returns {Selection} */
export function membersOf(kind, { title, names, ofItem }, name) {
  const wanted = names.indexOf(name);
  const items = [...ofItem.keys()].filter((item) => ofItem[item].includes(wanted));
  return { kind, title: `${title} ${name}`, items, group: name };
}

/**
 * The items that a line of the legend stands for. The grey line stands for all classes that are grey.
 * @param {Content} content @param {Kind} kind @param {Bar} bar
 * @param {{ name: string, colour: string }} entry
 * @returns {Selection}
 */
export function itemsOfEntry(content, kind, bar, { name, colour }) {
  const classes = content.classes[bar.classes];
  if (bar.colours[classes.names.indexOf(name)] === colour) return membersOf(kind, classes, name);

  const items = [...classes.ofItem.keys()].filter((item) => coloursOf(bar, classes.ofItem[item]).includes(colour));
  return { kind, title: `${classes.title} ${name}`, items };
}
