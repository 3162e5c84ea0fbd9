// Usage: node app.js PAGE.html TABLE SECONDS
// Prints the seconds until the browser app is ready, and the seconds from handing it the table to the figure.
// The table comes SECONDS after the app is ready.

import { pathToFileURL } from "node:url";

import { launchChromium } from "./chromium.js";

const [file, table, pause] = process.argv.slice(2);
const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 1366, height: 700 } });

/** The page's own clock starts when it is opened, and is not slowed by the way that it is watched. */
async function secondsUntil(/** @type {string} */ selector) {
  const waiting = await page.waitForFunction((wanted) => {
    const found = document.querySelector(wanted);
    return found && (!(found instanceof HTMLImageElement) || found.naturalWidth > 0) && performance.now();
  }, selector);
  return Number(await waiting.jsonValue()) / 1000;
}

await page.goto(pathToFileURL(file).href);
const ready = await secondsUntil("#app[data-ready]");

await page.waitForTimeout(1000 * Number(pause));
const handedOver = (await page.evaluate(() => performance.now())) / 1000;
await page.setInputFiles("input[multiple]", table);
console.log(ready, (await secondsUntil(".picture img")) - handedOver);
await browser.close();
