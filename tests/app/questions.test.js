// The questions of a test, and the health of the samples.

import assert from "node:assert/strict";

import { PNG } from "pngjs";

import { write } from "../page/reader.js";
import { COUNTS, SAMPLES, firstGenes, idOf, random } from "./study.js";
import { inApp } from "./user.js";

const PLANTED = 20;

/** `foldOf` gives the change of a gene in a sample, by the sample's row in the sheet. */
async function askOf(user, header, rows, foldOf) {
  const names = rows.map((_, at) => `s${at}`);
  const counts = firstGenes(400).map((gene) => {
    const level = 300 + 1000 * random();
    return [idOf(gene), ...rows.map((row) => Math.round(level * foldOf(gene, row) * (0.85 + 0.3 * random())))];
  });
  write("asked.txt", [["gene", ...names], ...counts]);
  write("design.txt", [["sample", ...header], ...rows.map((row, at) => [names[at], ...row])]);
  await user.drop("asked.txt", "design.txt");
  await user.goTo("Genes and order");
  await user.tick("Those that differ");
  await user.type("Adjusted P below", "0.001");
}

async function assertDrawn(user, first) {
  assert.deepEqual(
    (await user.genes()).sort(),
    firstGenes(first + PLANTED)
      .slice(first)
      .map(idOf),
  );
  await user.goTo("Genes and order");
}

inApp("a contrast and an interaction each find their own genes, and keep their settings", [], async (user) => {
  const rows = ["mock", "low", "high"].flatMap((dose) =>
    ["WT", "WT", "WT", "KO", "KO", "KO"].map((line) => [dose, line]),
  );
  await askOf(user, ["dose", "line"], rows, (gene, [dose, line]) => {
    if (gene < PLANTED) return dose === "low" ? 4 : 1;
    return gene < 2 * PLANTED && dose === "high" && line === "KO" ? 4 : 1;
  });

  await user.choose("Question", "contrast");
  await user.click("Add a comparison");
  await assertDrawn(user, 0);

  await user.choose("Question", "interaction");
  assert.match(await user.text(".state"), /waits for the rest of your question/);
  await user.choose("Depending on", "line");
  await assertDrawn(user, PLANTED);

  await user.choose("Question", "contrast");
  assert.equal(await user.field("Level of comparison 1").inputValue(), "low");
  await assertDrawn(user, 0);

  await user.choose("Test", "dose,line");
  await user.click("Add a comparison");
  await user.choose("Control of comparison 1", "high WT");
  await user.choose("Level of comparison 1", "high KO");
  await assertDrawn(user, PLANTED);
});

inApp("a rhythm is found by its period", [], async (user) => {
  const rows = firstGenes(16).map((at) => [3 * at]);
  await askOf(user, ["hours"], rows, (gene, [hours]) => {
    const period = gene < PLANTED ? 24 : 12;
    return gene < 2 * PLANTED ? 2 ** Math.sin((2 * Math.PI * hours) / period + gene) : 1;
  });
  await user.choose("Question", "period");
  await user.type("Period of the rhythm", "24");
  await assertDrawn(user, 0);
  await user.type("Period of the rhythm", "12");
  await assertDrawn(user, PLANTED);
});

inApp("a failed library is named in Check with its evidence, and one click leaves it out", [], async (user) => {
  const thinned = (count, at) => (SAMPLES[at] === "KO_2" ? Math.round((count / 400) * 2 * random()) : count);
  write("failed.txt", [["gene", ...SAMPLES], ...COUNTS.map((row, gene) => [idOf(gene), ...row.map(thinned)])]);
  await user.drop("failed.txt", "sheet.txt");
  await user.goTo("Check");
  assert.match(await user.text(".suspect"), /^KO_2 /);

  await user.click("See the evidence");
  assert.ok(PNG.sync.read(await user.page.locator(".evidence img").screenshot()).height > 200);
  assert.equal((await user.download("Save as PDF")).toString("latin1", 0, 4), "%PDF");

  await user.click("Preview");
  await user.click("Leave out KO_2");
  assert.match(await user.caption(), /5 samples/);
  assert.ok(!(await user.field("Use KO_2").isChecked()));
  await user.click("Take back KO_2");
  assert.match(await user.caption(), /6 samples/);
});
