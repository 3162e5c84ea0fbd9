// Cancelling, a crash of the worker and too little memory. The settings must outlive each.

import assert from "node:assert/strict";
import { test } from "node:test";

import { strFromU8, unzipSync } from "fflate";

import { launchChromium } from "../../benches/chromium.js";
import { withPage, write } from "../page/reader.js";
import { SAMPLES, firstGenes, idOf, random } from "./study.js";
import { inAnAppOfItsOwn, inApp, openApp } from "./user.js";

/** Starts a search that would take ten minutes. */
async function startALongSearch(user) {
  await user.goTo("Genes and order");
  await user.type("Number of genes", "300");
  await user.choose("Method", "frag-ga");
  assert.equal(await user.page.locator("#option-fragments").count(), 1);
  assert.equal(await user.page.locator("#option-linkage").count(), 0);
  await user.page.getByText("More about the analysis").click();
  await user.field("Time limit").fill("600");
  await user.field("Time limit").blur();
  await user.page.locator(".busy progress[value]").waitFor();
}

inApp(
  "a long search shows its progress and can be cancelled, and the old order comes back under a newer title",
  ["counts.txt"],
  async (user) => {
    await startALongSearch(user);
    const searches = await user.searches();
    await user.goTo("Figure");
    await user.field("Title").fill("Meanwhile");
    await user.click("Cancel");
    assert.match(await user.text("[role=alert]"), /You cancelled/);
    const saved = unzipSync(await user.save("Zip of everything"))["geneorder-result/app.json"];
    assert.equal(JSON.parse(strFromU8(saved)).choices.settings["time-limit"], "600");

    await user.click("Go back to the last figure");
    assert.match(String(await user.save("SVG")), />Meanwhile</);
    assert.match(await user.caption(), /300 genes.*frag-ga/);
    assert.equal(await user.searches(), searches);
  },
);

inApp("a search that is no longer wanted does not hold up the next one", ["counts.txt"], async (user) => {
  await startALongSearch(user);
  await user.type("Time limit", "");
  assert.match(await user.caption(), /frag-ga/);
});

inAnAppOfItsOwn(
  "a crash of the worker is told, and a new worker draws the same figure",
  ["counts.txt"],
  async (user, faults) => {
    const order = await user.genes();
    await user.goTo("Figure");
    // The library calls this as it works, so the trap springs inside the module.
    const setATrap = () =>
      void (self.reportProgress = () => {
        throw new WebAssembly.RuntimeError("memory access out of bounds");
      });
    for (const worker of user.page.workers()) await worker.evaluate(setATrap).catch(() => {});

    await user.type("Title", "Survivor");
    assert.match(await user.text("[role=alert]"), /stopped unexpectedly.*out of bounds[^]*settings are kept/);
    await user.click("Try again");
    assert.equal(await user.field("Title").inputValue(), "Survivor");
    assert.deepEqual(await user.genes(), order);
    assert.deepEqual([await user.searches(), faults], [1, []]);
  },
);

test("too little memory is told, whether the library foresees it or the browser refuses it", async (context) => {
  const PAGES_IN_128_MB = 2048;
  const browser = await launchChromium([`--js-flags=--wasm-max-mem-pages=${PAGES_IN_128_MB}`]);
  context.after(() => browser.close());
  const rows = firstGenes(30_000).map((gene) => [idOf(gene), ...SAMPLES.map(() => (random() - 0.5).toFixed(3))]);
  write("genome.txt", [["gene", ...SAMPLES], ...rows]);

  async function runOutOfMemory(page) {
    const user = await openApp(page);
    await user.drop("genome.txt");
    await user.goTo("Genes and order");
    await user.choose("Method", "olo");
    await user.type("Number of genes", "30000");
    assert.match(await user.text("[role=alert]"), /needs about .* GB of memory[^]*geneorder command/);

    await user.type("Number of genes", "8000");
    assert.match(await user.text("[role=alert]"), /too little memory[^]*settings are kept/);
    await user.type("Number of genes", "50");
    assert.match(await user.caption(), /50 genes.*leaf order/);
  }
  await withPage(runOutOfMemory, {}, browser);
});
