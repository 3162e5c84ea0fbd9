// Usage: node app.js PAGE.html TABLE SECONDS
// Prints the seconds until the browser app is ready, from handing it the table to the figure, and from a change of the
// view to its picture: other colours, and then modules. The table comes SECONDS after the app is ready.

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
const figure = (await secondsUntil(".picture img")) - handedOver;

/** @param {string} option @param {string} value */
function secondsToChange(option, value) {
  return page.locator(`#option-${option}`).evaluate(async (/** @type {HTMLSelectElement} */ field, chosen) => {
    const picture = /** @type {HTMLImageElement} */ (document.querySelector(".picture img"));
    const start = performance.now();
    field.value = chosen;
    field.dispatchEvent(new Event("change"));
    await new Promise((loaded) => picture.addEventListener("load", loaded));
    return (performance.now() - start) / 1000;
  }, value);
}

await page.getByRole("navigation").getByRole("button", { name: "Figure" }).click();
await page.waitForSelector("main:not([data-working])");
console.log(ready, figure, await secondsToChange("colours", "purple-green"), await secondsToChange("modules", "6"));
await browser.close();
