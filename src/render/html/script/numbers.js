// Arithmetic, and numbers as text.

/** @param {number} value @param {number} low @param {number} high */
export function clamp(value, low, high) {
  return Math.min(Math.max(value, low), high);
}

/** @param {number} first @param {number} end */
export function range(first, end) {
  return Array.from({ length: end - first }, (_, at) => first + at);
}

/**
 * How many of the first `count` places pass a test that holds up to some place and never after it.
 * @param {number} count
 * @param {(at: number) => boolean} passes
 */
export function partitionPoint(count, passes) {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * The least and the greatest value. NaN is ignored.
 * @param {ArrayLike<number>} values
 */
export function extremes(values) {
  let [least, most] = [Infinity, -Infinity];
  for (let at = 0; at < values.length; at++) {
    if (values[at] < least) least = values[at];
    if (values[at] > most) most = values[at];
  }
  return { least, most };
}

/**
 * The mean of the values. NaN is ignored.
 * @param {number[]} values
 */
export function mean(values) {
  let [sum, count] = [0, 0];
  for (const value of values) {
    if (Number.isNaN(value)) continue;
    sum += value;
    count++;
  }
  return sum / count;
}

/** @param {number} value */
export function numberText(value, digits = 3) {
  return Number.isNaN(value) ? "missing" : String(Number(value.toPrecision(digits))).replaceAll("-", "−");
}

/** @param {number} p */
export function pValueText(p) {
  if (p < 1e-300) return "< 1e−300";
  return p >= 0.001 ? p.toFixed(3) : p.toExponential(0).replace("-", "−");
}

/** @param {number} count */
export function countText(count) {
  return count.toLocaleString("en");
}

/** @param {number} count @param {string} noun */
export function counted(count, noun) {
  return `${countText(count)} ${noun}${count === 1 ? "" : "s"}`;
}
