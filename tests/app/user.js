// Uses the built page in Chromium as a biologist would: with files, clicks, keys and downloads.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";

import { PROGRAM, path, table, watchedPage, withPage } from "../page/reader.js";

export const APP = pathToFileURL("dist/geneorder.html").href;

/**
 * Counts the searches for the user's figures. A call counts in the tally that stood when it was made, since an earlier
 * test's may end late. The app's warm-up comes before there is a table, and counts in none.
 */
function countSearches() {
  window.tally = { searches: 0 };
  window.Worker = class extends Worker {
    tallies = [];

    constructor(address) {
      super(address);
      this.addEventListener("message", ({ data }) => {
        const tally = data.kind === "progress" ? null : this.tallies.shift();
        if (tally && data.result?.hasSearched) tally.searches++;
      });
    }

    postMessage(message, transfer) {
      if (message.call) this.tallies.push(document.querySelector("main.alone") ? null : window.tally);
      super.postMessage(message, transfer);
    }
  };
}

export async function openApp(page) {
  page.setDefaultTimeout(60_000);
  await page.addInitScript(countSearches);
  await page.goto(APP);
  await page.waitForSelector("#app[data-ready]");
  return new User(page);
}

/** Opening the app takes as long as most tests do, so one that has passed hands its page on, with all its steps undone. */
let handedOn;

/** A test on an empty app, into which `files` have been dropped. */
export function inApp(name, files, use) {
  test(name, async () => {
    const { page, faults } = handedOn ?? (await watchedPage());
    const user = handedOn ? new User(page) : await openApp(page);
    handedOn = undefined;

    if (files.length > 0) await user.drop(...files);
    await use(user);
    await user.undoEverything();
    assert.deepEqual(faults, []);
    await page.evaluate(() => (window.tally = { searches: 0 }));
    handedOn = { page, faults };
  });
}

/** The same, for a test that needs a new page or would spoil it for the next. */
export function inAnAppOfItsOwn(name, files, use) {
  test(name, () =>
    withPage(async (page, faults) => {
      const user = await openApp(page);
      if (files.length > 0) await user.drop(...files);
      await use(user, faults);
    }),
  );
}

/** Unpacks a zip of the page as a user's own `unzip` would, and returns the result's folder. */
export function unpack(zip, folder) {
  writeFileSync(path(`${folder}.zip`), zip);
  const env = { ...process.env, LC_ALL: "C.UTF-8" };
  execFileSync("unzip", ["-q", path(`${folder}.zip`), "-d", path(folder)], { env });
  return `${folder}/geneorder-result`;
}

/** Runs a command that the page shows, in one of the test's folders, and returns what it prints. */
export function runShown(command, folder, shell = "sh") {
  const env = { ...process.env, PATH: `${dirname(PROGRAM)}:${process.env.PATH}` };
  return execFileSync(shell, ["-c", command], { cwd: path(folder), env, stdio: "pipe" });
}

/** Where the line of one text of an SVG meets the column of another, as shares of its size. It runs in the page. */
function placeWhereTheyMeet([svg, ofTheRow, ofTheColumn]) {
  const withoutFonts = svg.replace(/<style>[^]*?<\/style>/, "");
  const holder = document.body.appendChild(Object.assign(document.createElement("div"), { innerHTML: withoutFonts }));
  const boxOf = (words) =>
    [...holder.querySelectorAll("text")].find((text) => text.textContent === words).getBoundingClientRect();
  const [whole, row, column] = [holder.firstElementChild.getBoundingClientRect(), boxOf(ofTheRow), boxOf(ofTheColumn)];
  holder.remove();
  return [(column.x + column.width / 2 - whole.x) / whole.width, (row.y + row.height / 2 - whole.y) / whole.height];
}

class User {
  constructor(page) {
    this.page = page;
  }

  async wait() {
    await this.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
    await this.page.waitForSelector("main:not([data-working])");
  }

  /** A real drag from the desktop, which can carry folders. */
  async drop(...names) {
    const browser = await this.page.context().newCDPSession(this.page);
    const data = { items: [], files: names.map((name) => resolve(path(""), name)), dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"]) {
      await browser.send("Input.dispatchDragEvent", { type, x: 300, y: 300, data });
    }
    await this.wait();
  }

  async paste(text) {
    await this.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await this.page.keyboard.press("ControlOrMeta+V");
    await this.wait();
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  field(label) {
    return this.page.getByLabel(label, { exact: true }).filter({ visible: true });
  }

  async goTo(step) {
    await this.page.getByRole("navigation").getByRole("button", { name: step }).click();
  }

  async click(name) {
    await this.button(name).click();
    await this.wait();
  }

  /** Returns the number of steps. */
  async undoEverything() {
    const steps = await this.button("Undo").evaluate(async (button) => {
      let clicks = 0;
      for (; !button.disabled; clicks++) {
        button.click();
        await new Promise((rendered) => setTimeout(rendered));
      }
      return clicks;
    });
    await this.wait();
    return steps;
  }

  async tick(label) {
    await this.field(label).click();
    await this.wait();
  }

  async choose(label, value) {
    await this.field(label).selectOption(value);
    await this.wait();
  }

  async type(label, text) {
    await this.field(label).fill(text);
    await this.field(label).blur();
    await this.wait();
  }

  async text(selector) {
    return (await this.page.locator(selector).allInnerTexts()).join("\n");
  }

  options(label) {
    return this.field(label).locator("option").allInnerTexts();
  }

  /** The command under the title that starts with these words. */
  command(title, shell = "") {
    return this.page.locator(`.to-copy[aria-label="${title} as a command${shell}"] .code`).innerText();
  }

  /** The pixels of the figure on the screen, which must be up to date. */
  picture() {
    return this.page.locator(".picture:not(.out-of-date) img").evaluate(async (image) => {
      await image.decode();
      const canvas = Object.assign(document.createElement("canvas"), {
        width: image.naturalWidth,
        height: image.naturalHeight,
      });
      canvas.getContext("2d").drawImage(image, 0, 0);
      const digest = await crypto.subtle.digest(
        "SHA-1",
        canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data,
      );
      return new Uint8Array(digest).join();
    });
  }

  /** Clicks the cell that these labels of a gene and of a sample name. */
  async clickTheCell(gene, sample) {
    const [across, down] = await this.page.evaluate(placeWhereTheyMeet, [String(await this.save("SVG")), gene, sample]);
    const { x, y, width, height } = await this.page.locator(".picture img").boundingBox();
    await this.page.mouse.click(x + across * width, y + down * height);
  }

  /** The role of each file, by its name. */
  async roles() {
    const entries = this.page.locator(".files li");
    return Object.fromEntries(
      await entries.evaluateAll((all) => all.map((one) => [one.ariaLabel, one.querySelector("select").value])),
    );
  }

  /** The caption of the figure on the screen, which must be up to date. */
  caption() {
    return this.page.locator(".picture:not(.out-of-date) img").getAttribute("alt", { timeout: 5000 });
  }

  searches() {
    return this.page.evaluate(() => window.tally.searches);
  }

  /** Clicks a button that downloads, and returns the file's bytes. It is also kept under the name `as`. */
  async download(button, as = "download") {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.button(button).click()]);
    await download.saveAs(path(as));
    return readFileSync(path(as));
  }

  async save(button, as) {
    await this.goTo("Take away");
    return this.download(button, as);
  }

  /** The drawn genes' ids, from the top. */
  async genes() {
    return table(String(await this.save("Values in order")))
      .slice(1)
      .map(([id]) => id);
  }

  async sourceData() {
    return table(String(await this.save("Source data")));
  }

  /** The drawn samples' labels, from the left. */
  async columns() {
    return (await this.sourceData())[0].filter((name) => !["gene", "id"].includes(name));
  }
}
