// Brackets and names along the stretches in which a term's genes gather. More of them find room as the reader zooms in.

import { pValueText } from "./numbers.js";
import { FAINT_INK, INK, LINE, shortened, widest, write } from "./text.js";

/** @import { Panel } from "./area.js" */
/** @import { Axis } from "./axis.js" */
/** @import { Landmark } from "./content.js" */
/** @import { View } from "./view.js" */
/** @typedef {{ landmark: Landmark, from: number, to: number, lane: number, middle: number, height: number }} Placed */

const LANES = 3;
const LANE = 5;
const HOOK = 3;
const TEXT_DEPTH = LANES * LANE + 8;
const LONGEST_NAME = 170;
const GENES = { face: "italic", colour: FAINT_INK, size: 10 };

/** @param {View} view @returns {Panel} */
export function landmarkPanel(view) {
  const { landmarks, genes } = view.content;
  const examplesOf = (/** @type {Landmark} */ { examples }) => examples.map((gene) => genes.labels[gene]).join(", ");
  const texts = landmarks.flatMap((landmark) => [landmark.title, landmark.change ?? "", examplesOf(landmark)]);
  const width = Math.min(widest(texts) + 4, LONGEST_NAME);

  return {
    name: "landmarks",
    thickness: () => TEXT_DEPTH + width,
    pick(along, depth) {
      const all = placed(landmarks, view.axes.genes);
      const byName = all.find(({ middle, height }) => Math.abs(along - middle) <= height / 2);
      const byBracket = all.find(
        ({ from, to, lane }) => from <= along && along <= to && lane === Math.floor(depth / LANE),
      );
      const landmark = (byBracket ?? byName)?.landmark;
      if (!landmark) return null;
      const title = `${landmark.change ? `${landmark.change}: ` : ""}${landmark.title}`;
      return { kind: "genes", title, items: landmark.genes, evidence: `Adjusted P ${pValueText(landmark.adjustedP)}` };
    },
    draw(pen, area) {
      for (const { landmark, from, to, lane, middle, height } of placed(landmarks, area.axis)) {
        const back = lane * LANE + HOOK;
        area.fill(pen, INK, from, to, back, back + 1);
        for (const end of [from, Math.max(to - 1, from)]) area.fill(pen, INK, end, end + 1, back - HOOK, back);

        pen.beginPath();
        const root = Math.min(Math.max(middle, from), to);
        for (const { x, y } of [area.pointAt(root, back + 1), area.pointAt(middle, TEXT_DEPTH - 2)]) pen.lineTo(x, y);
        pen.strokeStyle = FAINT_INK;
        pen.stroke();

        const { x, y } = area.pointAt(middle + height / 2 - LINE / 2, TEXT_DEPTH);
        write(pen, shortened(examplesOf(landmark), width, GENES), x, y - 1, GENES);
        write(pen, shortened(landmark.title, width), x, y - LINE);
        if (landmark.change) write(pen, shortened(landmark.change, width), x, y - 2 * LINE, { face: "bold" });
      }
    },
  };
}

/**
 * The landmarks in view, from the most telling one down, as far as each has a lane and room for its name.
 * @param {Landmark[]} landmarks
 * @param {Axis} axis
 */
function placed(landmarks, axis) {
  /** @type {Placed[]} */
  const done = [];
  for (const landmark of landmarks) {
    const { from, to } = axis.extentOf(landmark);
    if (to <= from) continue;

    const taken = done.filter((other) => other.from < to && from < other.to);
    const lane = laneFor(from, to, taken);
    const height = (landmark.change ? 3 : 2) * LINE;
    const middle = freePlace(from, to, height, done, axis.length);
    if (lane < LANES && middle !== undefined) done.push({ landmark, from, to, lane, middle, height });
  }
  return done;
}

/** The terms of one direction of a test share their bracket. @param {number} from @param {number} to @param {Placed[]} taken */
function laneFor(from, to, taken) {
  const same = taken.find((other) => other.from === from && other.to === to);
  let lane = 0;
  while (taken.some((other) => other.lane === lane)) lane++;
  return same?.lane ?? lane;
}

/**
 * The place for a name that is nearest to the middle of its bracket, and at most its own height beyond that bracket.
 * @param {number} from @param {number} to @param {number} height @param {Placed[]} others @param {number} length
 */
function freePlace(from, to, height, others, length) {
  const wished = (from + to) / 2;
  const distanceTo = (/** @type {Placed} */ other) => (other.height + height) / 2;
  const beside = others.flatMap((other) => [other.middle - distanceTo(other), other.middle + distanceTo(other)]);
  const isFree = (/** @type {number} */ place) =>
    place >= Math.max(height / 2, from - height) &&
    place <= Math.min(length - height / 2, to + height) &&
    others.every((other) => Math.abs(other.middle - place) >= distanceTo(other) - 0.01);
  const places = [wished, height / 2, length - height / 2, ...beside].filter(isFree);
  return places.sort((a, b) => Math.abs(a - wished) - Math.abs(b - wished))[0];
}
