// Text on a canvas.

export const INK = "#1a1a1a";
export const FAINT_INK = "#666";
export const TEXT_SIZE = 11;
export const LINE = 13;

/** @typedef {CanvasRenderingContext2D} Pen */
/** @typedef {{ size?: number, face?: string, colour?: string, align?: CanvasTextAlign, isTurned?: boolean }} Look */

const ruler = /** @type {Pen} */ (document.createElement("canvas").getContext("2d"));

/** @param {Look} look */
function fontOf({ size = TEXT_SIZE, face = "" }) {
  return `${face} ${size}px system-ui, sans-serif`;
}

/**
 * Draws one line of text. Turned text reads upwards.
 * @param {Pen} pen @param {string} text @param {number} x @param {number} y @param {Look} look
 */
export function write(pen, text, x, y, look = {}) {
  pen.save();
  pen.font = fontOf(look);
  pen.fillStyle = look.colour ?? INK;
  pen.textAlign = look.align ?? "left";
  pen.translate(x, y);
  if (look.isTurned) pen.rotate(-Math.PI / 2);
  pen.fillText(text, 0, 0);
  pen.restore();
}

/** @param {string[]} texts @param {Look} look */
export function widest(texts, look = {}) {
  ruler.font = fontOf(look);
  // Measuring a genome's names takes long, and the widest is all but surely among the longest.
  const longest = [...texts].sort((a, b) => b.length - a.length).slice(0, 500);
  return Math.ceil(Math.max(0, ...longest.map((text) => ruler.measureText(text).width)));
}

/**
 * The text, cut in the middle if it is wider than `room`. Empty if too little would be left.
 * @param {string} text @param {number} room @param {Look} look
 */
export function shortened(text, room, look = {}) {
  const MOST_LETTERS = 80;
  if (text.length <= MOST_LETTERS && widest([text], look) <= room) return text;

  const [head, tail] = [[...text.slice(0, MOST_LETTERS)], [...text.slice(-MOST_LETTERS)]];
  for (let kept = Math.floor(head.length / 2); kept >= 2; kept--) {
    const cut = `${head.slice(0, kept).join("")}…${tail.slice(-kept).join("")}`;
    if (widest([cut], look) <= room) return cut;
  }
  return "";
}
