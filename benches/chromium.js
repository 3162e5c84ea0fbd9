// Starts the installed Chromium, for the page's tests and its benchmark.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

/**
 * The variable of the browser's name in capitals may give its path.
 * @param {string} name
 */
export function pathOfBrowser(name) {
  const onThePath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name));
  const path = process.env[name.toUpperCase()] ?? onThePath.find(existsSync);
  if (!path) throw new Error(`put ${name} on the PATH, or its path in the variable ${name.toUpperCase()}`);
  return path;
}

/** @param {string[]} flags */
export function launchChromium(flags = []) {
  return chromium.launch({
    executablePath: pathOfBrowser("chromium"),
    args: ["--disable-gpu", "--disable-quic", ...flags],
  });
}
