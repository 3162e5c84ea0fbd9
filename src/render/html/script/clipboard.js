// Putting a text on the clipboard. The browser app uses this too.

import { add } from "./dom.js";

/**
 * Tells whether the browser allowed it.
 * @param {string} text
 */
export async function putOnTheClipboard(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return copyTheOldWay(text);
  }
}

/**
 * Some browsers keep the clipboard from pages that are opened as files.
 * @param {string} text
 */
function copyTheOldWay(text) {
  const focused = document.activeElement;
  const field = add(document.body, "textarea", text);
  // A fixed field does not make the page scroll to it.
  field.style.position = "fixed";
  field.select();
  const isCopied = document.execCommand("copy");
  field.remove();
  if (focused instanceof HTMLElement) focused.focus();
  return isCopied;
}
