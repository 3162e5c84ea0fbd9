// A bar of colours for one annotation. Where items are too thin to see, it shows each level's share.

import { ratioOf } from "./area.js";
import { coloursOf, gradientOf, itemsOfEntry, membersOf } from "./classes.js";
import { css } from "./key.js";
import { mean } from "./numbers.js";

/** @import { Panel } from "./area.js" */
/** @import { Bar, Ramp, Stretch } from "./content.js" */
/** @import { Kind, View } from "./view.js" */

const THICKNESS = { genes: 16, samples: 11 };
const PLOT = 32;
const COLOUR_OF_A_PLOT = "#556370";
/** The thickness in pixels of a band that pools several items. */
const POOLED_BAND = 4;

/** @param {View} view @param {Kind} kind @param {Bar} bar @returns {Panel} */
export function barPanel(view, kind, bar) {
  const { title } = view.content.classes[bar.classes];
  const parts = bar.ramp ? gradientBar(view, kind, bar, bar.ramp) : classBar(view, kind, bar);
  return { name: `bar ${title}`, title, thickness: () => (bar.isAPlot ? PLOT : THICKNESS[kind]), ...parts };
}

/** @param {View} view @param {Kind} kind @param {Bar} bar @param {Ramp} ramp @returns {Pick<Panel, "draw" | "pick">} */
function gradientBar(view, kind, bar, ramp) {
  const classes = view.content.classes[bar.classes];
  const { numbers, key } = gradientOf(ramp, classes);
  const [low, high] = [Math.min(key.extremes.least, 0), Math.max(key.extremes.most, 0)];
  const depthOf = (/** @type {number} */ value) => (PLOT * (value - low)) / (high - low || 1);
  return {
    draw(pen, area) {
      const ratio = ratioOf(pen);
      for (const { first, end, from, to } of area.axis.bands(ratio)) {
        const value = mean(numbers.slice(first, end));
        if (!bar.isAPlot) area.fill(pen, css(key.colourOf(value)), from / ratio, to / ratio);
        else if (!Number.isNaN(value))
          area.fill(pen, COLOUR_OF_A_PLOT, from / ratio, to / ratio, depthOf(0), depthOf(value));
      }
    },
    pick(along) {
      const [own] = classes.ofItem[view.axes[kind].itemAt(along)];
      return own === undefined ? null : membersOf(kind, classes, classes.names[own]);
    },
  };
}

/** @param {View} view @param {Kind} kind @param {Bar} bar @returns {Pick<Panel, "draw" | "pick">} */
function classBar(view, kind, bar) {
  const axis = view.axes[kind];
  const classes = view.content.classes[bar.classes];
  const colours = classes.ofItem.map((own) => coloursOf(bar, own));
  const bands = (/** @type {number} */ ratio) => axis.bands(ratio, axis.pitch < 1 ? POOLED_BAND * ratio : 1);

  /**
   * The stripes of one band, from the cells outwards and in the order of the legend.
   * @param {Stretch} band
   */
  function stripesOf({ first, end }) {
    const shares = new Map(bar.legend.map(({ colour }) => [colour, 0]));
    for (let item = first; item < end; item++) {
      for (const colour of colours[item]) shares.set(colour, (shares.get(colour) ?? 0) + 1 / colours[item].length);
    }

    const stripes = [];
    let near = 0;
    for (const [colour, share] of shares) {
      const far = near + (THICKNESS[kind] * share) / (end - first);
      if (share > 0) stripes.push({ colour, near, far });
      near = far;
    }
    return stripes;
  }

  return {
    draw(pen, area) {
      const ratio = ratioOf(pen);
      for (const band of bands(ratio)) {
        for (const { colour, near, far } of stripesOf(band)) {
          area.fill(pen, colour, band.from / ratio, band.to / ratio, near, far);
        }
      }
    },
    pick(along, depth) {
      const band = bands(devicePixelRatio).find(({ to }) => along * devicePixelRatio < to);
      const stripe = band && stripesOf(band).find(({ far }) => depth <= far);
      const entry = bar.legend.find(({ colour }) => colour === stripe?.colour);
      if (!band || !entry) return null;

      // Several classes may share a colour, and a single item tells which is meant.
      const own = band.end - band.first === 1 ? classes.ofItem[band.first] : [];
      const meant = own.find((one) => (bar.colours[one] ?? bar.ofOthers) === entry.colour);
      if (meant !== undefined) return membersOf(kind, classes, classes.names[meant]);
      return itemsOfEntry(view.content, kind, bar, entry);
    },
  };
}
