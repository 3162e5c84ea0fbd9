// The main path in WebKit, the engine of Safari. Debian's build of it speaks WebDriver, and needs a display.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";

import { pathOfBrowser } from "../../benches/chromium.js";
import { path, read } from "../page/reader.js";
import { APP } from "./user.js";
import "./study.js";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Returns a function that sends one command of WebDriver to a new window. */
async function startWebKit(context) {
  const port = await freePort();
  // As root, and in a container, WebKit cannot build its sandbox.
  const env = { ...process.env, HOME: path(""), WEBKIT_DISABLE_SANDBOX_THIS_IS_DANGEROUS: "1" };
  const words = ["--auto-servernum", pathOfBrowser("WebKitWebDriver"), `--port=${port}`];
  const driver = spawn("xvfb-run", words, { env, detached: true, stdio: "ignore" });
  context.after(() => process.kill(-driver.pid));

  async function send(address, body) {
    const response = await fetch(
      `http://127.0.0.1:${port}/${address}`,
      body && { method: "POST", body: JSON.stringify(body) },
    );
    const { value } = await response.json();
    assert.ok(response.ok, value?.message);
    return value;
  }
  while (!(await send("status").catch(() => null))) await setTimeout(100, null, { signal: context.signal });
  const { sessionId } = await send("session", { capabilities: {} });
  return (command, body) => send(`session/${sessionId}/${command}`, body);
}

test(
  "in WebKit, files become a figure that is edited, explored, saved and opened again",
  { timeout: 240_000 },
  async (context) => {
    const send = await startWebKit(context);
    const run = (script, ...args) => send("execute/sync", { script: `return (${script})(...arguments)`, args });
    async function until(script, ...args) {
      while (!(await run(script, ...args))) await setTimeout(100, null, { signal: context.signal });
    }
    const untilTheCaptionHas = (words) =>
      until((wanted) => {
        const picture = document.querySelector("main:not([data-working]) .picture:not(.out-of-date) img");
        return picture?.naturalWidth > 0 && picture.offsetHeight > 100 && picture.alt.includes(wanted);
      }, words);
    async function click(text) {
      const value = `//*[self::button or self::label][normalize-space() = "${text}"]`;
      const found = await send("element", { using: "xpath", value });
      await run((element) => element.click(), found);
    }

    await send("url", { url: APP });
    await until(() => document.querySelector("#app[data-ready]"));
    await run(() => {
      window.drop = (files) => {
        const dataTransfer = new DataTransfer();
        for (const file of files) dataTransfer.items.add(file);
        const input = document.querySelector("input[multiple]");
        input.files = dataTransfer.files;
        input.dispatchEvent(new Event("change"));
      };
      // The driver cannot download, so what would be saved is kept in the page.
      const { createObjectURL } = URL;
      URL.createObjectURL = (content) => createObjectURL((window.lastContent = content));
      HTMLAnchorElement.prototype.click = function () {
        window.saved = new File([window.lastContent], this.download);
      };
    });
    const texts = ["counts.txt", "sheet.txt"].map((name) => [name, read(name)]);
    await run((files) => window.drop(files.map(([name, text]) => new File([text], name))), texts);
    await untilTheCaptionHas("Bars show genotype");

    await click("3 Genes and order");
    await click("Those that differ");
    await untilTheCaptionHas("KO against WT");
    await click("Explore");
    await until(() => /Genes 1 to \d+/.test(document.querySelector("iframe")?.contentDocument?.body?.innerText));

    await click("5 Take away");
    await click("Zip of everything");
    await until(() => window.saved?.name === "geneorder-result.zip");
    await click("Undo");
    await untilTheCaptionHas("400 genes");
    await click("1 Data");
    await run(() => window.drop([window.saved]));
    await untilTheCaptionHas("KO against WT");
  },
);
