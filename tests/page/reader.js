// Makes pages with the real command, and uses them in Chromium as a reader would.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { PNG } from "pngjs";

import { launchChromium } from "../../benches/chromium.js";

export const PROGRAM = resolve(process.env.GENEORDER ?? "target/debug/geneorder");
const folder = mkdtempSync(join(tmpdir(), "geneorder-page-"));
const browser = await launchChromium();
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

export const path = (name) => join(folder, name);
export const read = (name) => readFileSync(path(name), "utf8");
export const write = (name, rows) => writeFileSync(path(name), rows.map((row) => `${row.join("\t")}\n`).join(""));
export const table = (text) =>
  text
    .split("\n")
    .slice(0, -1)
    .map((line) => line.split("\t"));

export function geneorder(words) {
  return JSON.parse(execFileSync(PROGRAM, [...words.split(/\s+/), "--json"], { cwd: folder, stdio: "pipe" }));
}

/** Notes each text on a canvas with its place, until the canvas is cleared. */
function recordTexts() {
  const pen = CanvasRenderingContext2D.prototype;
  const { fillText, scale } = pen;
  pen.scale = function (...factors) {
    this.canvas.texts = [];
    scale.apply(this, factors);
  };
  pen.fillText = function (text, ...place) {
    const { e, f } = this.getTransform();
    const [x, y] = [e / devicePixelRatio, f / devicePixelRatio];
    this.canvas.texts.push({ text, x, y, font: this.font, width: this.measureText(text).width });
    fillText.call(this, text, ...place);
  };
}

/** A new page, and a list that gathers its errors and its requests to the network. */
export async function watchedPage(screen, inBrowser = browser) {
  const permissions = ["clipboard-read", "clipboard-write"];
  const context = await inBrowser.newContext({ viewport: { width: 1280, height: 640 }, permissions, ...screen });
  const page = await context.newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => /^(file|data|blob):/.test(request.url()) || faults.push(request.url()));
  return { page, faults };
}

/** Uses a new page, which must raise no error and ask the network for nothing. */
export async function withPage(use, screen, inBrowser) {
  const { page, faults } = await watchedPage(screen, inBrowser);
  await use(page, faults).finally(() =>
    page
      .context()
      .close()
      .then(() => assert.deepEqual(faults, [])),
  );
}

/** A test on a freshly opened explorer. */
export function onPage(file, name, use, screen = {}) {
  test(name, () =>
    withPage(async (page) => {
      page.setDefaultTimeout(10_000);
      await page.addInitScript(recordTexts);
      await page.goto(pathToFileURL(path(file)).href);
      await use(new Reader(page));
    }, screen),
  );
}

class Reader {
  constructor(page) {
    this.page = page;
  }

  drawn() {
    return this.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  }

  async text(selector) {
    await this.drawn();
    return this.page.innerText(selector);
  }

  /** The first and the last gene or sample in view, counted from 1. */
  async visible(kind = "Genes") {
    const found = (await this.text("#status")).replaceAll(",", "").match(`${kind} (\\d+) to (\\d+)`);
    return found.slice(1).map(Number);
  }

  async box(panel) {
    await this.drawn();
    return this.page.locator(panel.startsWith("#") ? panel : `[data-panel="${panel}"]`).boundingBox();
  }

  /** The point so far across and down a panel, as shares. */
  async at(panel, across, down) {
    const { x, y, width, height } = await this.box(panel);
    return [x + across * width, y + down * height];
  }

  /** Those of a panel, or of a whole canvas, with their places on the screen. */
  async texts(panel) {
    const canvas = panel.startsWith("#") ? panel : "#map";
    const [corner, box] = [await this.box(canvas), await this.box(panel)];
    const all = await this.page.$eval(canvas, ({ texts }) => texts);
    const placed = all.map((one) => ({ ...one, x: one.x + corner.x, y: one.y + corner.y }));
    return placed.filter(({ x, y }) => x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height);
  }

  async words(panel) {
    return (await this.texts(panel)).map(({ text }) => text);
  }

  async click(panel, across, down, modifier) {
    const point = await this.at(panel, across, down);
    await this.holding(modifier, () => this.page.mouse.click(...point));
  }

  async clickOn(panel, word, modifier) {
    const { x, y } = (await this.texts(panel)).find(({ text }) => text === word);
    await this.holding(modifier, () => this.page.mouse.click(x, y));
  }

  async drag(from, to, modifier) {
    await this.holding(modifier, async () => {
      await this.page.mouse.move(...from);
      await this.page.mouse.down();
      await this.page.mouse.move(...to, { steps: 4 });
      await this.page.mouse.up();
    });
  }

  async scroll(point, turns, modifier) {
    await this.page.mouse.move(...point);
    await this.holding(modifier, async () => {
      for (let turn = 0; turn < Math.abs(turns); turn++) await this.page.mouse.wheel(0, -200 * Math.sign(turns));
    });
  }

  async holding(modifier, act) {
    if (modifier) await this.page.keyboard.down(modifier);
    await act();
    if (modifier) await this.page.keyboard.up(modifier);
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async paste(text) {
    await this.page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await this.press("/", "ControlOrMeta+V");
  }

  async copiedIds() {
    await this.page.click("#copy");
    await this.page.getByText(/^Copied/).waitFor();
    return (await this.page.evaluate(() => navigator.clipboard.readText())).split("\n");
  }

  async saved(act) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), act()]);
    return readFileSync(await download.path());
  }

  async picture(panel) {
    return new Picture(await this.page.screenshot({ clip: await this.box(panel) }));
  }
}

export class Picture {
  constructor(file) {
    Object.assign(this, PNG.sync.read(file));
  }

  pixel(x, y) {
    const start = 4 * (Math.floor(y) * this.width + Math.floor(x));
    return `#${this.data.subarray(start, start + 3).toString("hex")}`;
  }

  /** The colours down the line so far across. */
  column(across) {
    return Array.from({ length: this.height }, (_, y) => this.pixel(across * this.width, y));
  }

  row(down) {
    return Array.from({ length: this.width }, (_, x) => this.pixel(x, down * this.height));
  }
}

export const withoutRepeats = (colours) => colours.filter((colour, at) => colour !== colours[at - 1]);
