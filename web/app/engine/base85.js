// Bytes as text, with five letters for every four bytes. Base64 would make the page 0.8 MB larger.

/** Without the sign that opens a tag, no such text can end the element that holds it. */
const LETTERS = [...Array(86).keys()].map((at) => "%".charCodeAt(0) + at).filter((code) => code !== "<".charCodeAt(0));
const BASE = LETTERS.length;

/** The first letter tells how many bytes fill up the last four. @param {Uint8Array} bytes */
export function asText(bytes) {
  const words = Math.ceil(bytes.length / 4);
  const filled = new Uint8Array(4 * words);
  filled.set(bytes);

  const [numbers, letters] = [new DataView(filled.buffer), new Uint8Array(1 + 5 * words)];
  letters[0] = LETTERS[filled.length - bytes.length];
  for (let word = 0; word < words; word++) {
    let number = numbers.getUint32(4 * word);
    for (let place = 5; place > 0; place--) {
      letters[5 * word + place] = LETTERS[number % BASE];
      number = Math.floor(number / BASE);
    }
  }
  return new TextDecoder().decode(letters);
}

/** @param {string} text */
export function bytesIn(text) {
  const [letters, digits] = [new TextEncoder().encode(text), new Uint8Array(128)];
  for (const [digit, letter] of LETTERS.entries()) digits[letter] = digit;

  const words = (letters.length - 1) / 5;
  const numbers = new DataView(new ArrayBuffer(4 * words));
  for (let word = 0; word < words; word++) {
    let number = 0;
    for (let place = 1; place <= 5; place++) number = number * BASE + digits[letters[5 * word + place]];
    numbers.setUint32(4 * word, number);
  }
  return new Uint8Array(numbers.buffer, 0, 4 * words - digits[letters[0]]);
}
