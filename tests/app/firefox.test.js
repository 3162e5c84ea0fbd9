// The main path in Firefox. Playwright drives only its own build of that, so this test uses Puppeteer.

import assert from "node:assert/strict";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";

import puppeteer from "puppeteer-core";

import { pathOfBrowser } from "../../benches/chromium.js";
import { path } from "../page/reader.js";
import { APP } from "./user.js";
import "./study.js";

const IN_A_FOLDER_OF_OURS = 2;

test(
  "in Firefox, files become a figure that is explored, saved and opened again",
  { timeout: 180_000 },
  async (context) => {
    mkdirSync(path("downloads"));
    mkdirSync(path("home"));
    const browser = await puppeteer.launch({
      browser: "firefox",
      executablePath: pathOfBrowser("firefox"),
      // Firefox refuses to run as root if HOME belongs to another user, as it does in GitHub's containers.
      env: { ...process.env, HOME: path("home") },
      extraPrefsFirefox: {
        "browser.download.folderList": IN_A_FOLDER_OF_OURS,
        "browser.download.dir": path("downloads"),
        "pdfjs.disabled": true,
      },
    });
    context.after(() => browser.close());

    const faults = [];
    let page;
    const click = (text) =>
      page.locator(`::-p-xpath(//*[self::button or self::label][normalize-space() = "${text}"])`).click();

    async function openWith(...files) {
      page = await browser.newPage();
      page.on("pageerror", (error) => faults.push(error.message));
      await page.setViewport({ width: 1280, height: 640 });
      await page.goto(APP);
      await (await page.waitForSelector("#app[data-ready] input[multiple]")).uploadFile(...files.map(path));
    }
    async function waitForACaptionWith(words) {
      await page.waitForSelector(`main:not([data-working]) .picture:not(.out-of-date) img[alt*="${words}"]`);
      await page.waitForFunction(() => document.querySelector(".picture img").naturalWidth > 0);
    }
    async function saved(button, name) {
      await click(button);
      const file = path(`downloads/${name}`);
      while (!existsSync(file) || readFileSync(file).length === 0)
        await setTimeout(100, null, { signal: context.signal });
      return readFileSync(file);
    }

    await openWith("counts.txt", "sheet.txt");
    await waitForACaptionWith("Bars show genotype");
    await click("Next: Check");
    await page.waitForSelector(".corner .role");
    await click("Next: Genes and order");
    await click("Those that differ");
    await waitForACaptionWith("test");
    await click("Next: Figure");
    await (await page.waitForSelector("#option-split-samples")).select("genotype");
    await waitForACaptionWith("split by genotype");

    await click("Explore");
    await page.waitForFunction(() =>
      /Genes 1 to \d+/.test(document.querySelector("iframe")?.contentDocument?.body?.innerText),
    );
    await click("5 Take away");
    assert.equal((await saved("PDF", "heatmap.pdf")).toString("latin1", 0, 4), "%PDF");
    await saved("Zip of everything", "geneorder-result.zip");

    await openWith("downloads/geneorder-result.zip");
    await waitForACaptionWith("split by genotype");
    assert.deepEqual(faults, []);
  },
);
