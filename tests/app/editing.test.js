// Editing the figure by hand: the list of levels, clicks in the preview, and selections.

import assert from "node:assert/strict";

import { table, write } from "../page/reader.js";
import { SAMPLES, STUDY, idOf } from "./study.js";
import { inApp } from "./user.js";

inApp("levels are dragged, renamed and recoloured, and the test keeps its control", STUDY, async (user) => {
  await user.goTo("Genes and order");
  await user.tick("Those that differ");
  await user.type("Number of genes", "30");
  await user.choose("Rank them by", "fold-change");
  const test = await user.save("Test of all genes");

  await user.goTo("Figure");
  const colourOfWT = await user.field("Colour of WT").inputValue();
  await user.page.getByTitle("Drag KO").dragTo(user.field("Name of WT"));
  await user.wait();
  assert.ok(await user.field("WT is the control").isChecked());
  assert.equal(await user.field("Colour of WT").inputValue(), colourOfWT);
  await user.type("Name of KO", "KO, old");
  await user.type("Colour of KO", "#123456");

  const svg = String(await user.save("SVG"));
  for (const part of [">KO, old<", "#123456", colourOfWT]) assert.ok(svg.includes(part), part);
  assert.deepEqual(
    (await user.columns()).map((sample) => sample.slice(0, 2)),
    ["KO", "KO", "KO", "WT", "WT", "WT"],
  );
  assert.doesNotMatch(await user.command("The same analysis"), /sort-samples/);
  const byGene = (bytes) => table(String(bytes)).slice(1).sort();
  assert.deepEqual(byGene(await user.save("Test of all genes")), byGene(test));

  await user.goTo("Figure");
  await user.tick("KO is the control");
  assert.match(await user.caption(), /WT against KO, old/);
});

inApp("a test of combined conditions keeps its control when a level is moved", [], async (user) => {
  // No sample has both the first line and the first day.
  const rows = SAMPLES.map((sample, at) => [
    sample,
    ...[
      ["a", "2"],
      ["b", "1"],
      ["b", "2"],
    ][Math.floor(at / 2)],
  ]);
  write("uneven.txt", [["sample", "line", "day"], ...rows]);
  await user.drop("counts.txt", "uneven.txt");
  await user.goTo("Genes and order");
  await user.tick("Those that differ");
  await user.choose("Test", "line,day");
  await user.type("Adjusted P below", "1");
  const test = async () => table(String(await user.save("Test of all genes")))[0].sort();
  const before = await test();

  await user.goTo("Figure");
  await user.click("Move b up");
  assert.deepEqual(await test(), before);
});

inApp("the list of levels starts in the order of the figure", STUDY, async (user) => {
  await user.goTo("Genes and order");
  await user.tick("Those that differ");
  await user.choose("Control", "KO");
  await user.goTo("Figure");
  const names = await user.page.locator(".levels .name").evaluateAll((all) => all.map((one) => one.value));
  assert.deepEqual([names, (await user.columns())[0]], [["KO", "WT"], "KO_1"]);
});

inApp("the arrows move a level as often as they are pressed, and its columns with it", STUDY, async (user) => {
  await user.goTo("Figure");
  await user.choose("Levels of", "litter");
  await user.button("Move L3 up").press("Enter");
  await user.page.keyboard.press("Enter");
  await user.wait();
  assert.deepEqual(await user.columns(), ["WT_3", "KO_3", "WT_1", "KO_1", "WT_2", "KO_2"]);
});

inApp(
  "a click on a cell renames its gene or its sample, points it out, or leaves it out",
  [...STUDY, "hits.txt"],
  async (user) => {
    async function atTheCell(cell, noun, button, name) {
      await user.clickTheCell(...cell);
      const actions = user.page.getByRole("form", { name: noun });
      if (name) await actions.getByRole("textbox").fill(name);
      await actions.getByRole("button", { name: button }).click();
      await user.wait();
    }

    await atTheCell(["Fall41", "KO_1"], "Gene", "Rename", "Ours");
    await atTheCell(["Rise1", "KO_1"], "Sample", "Rename", "First");
    await atTheCell(["Ours", "WT_2"], "Gene", "Point it out");
    await atTheCell(["Ours", "First"], "Sample", "Point it out");
    const drawn = [...String(await user.save("SVG")).matchAll(/<text([^>]*)>([^<]*)</g)];
    const isBold = (wanted) => drawn.find(([, , text]) => text === wanted)[1].includes("bold");
    assert.deepEqual(["Ours", "Rise2", "First", "KO_2"].map(isBold), [true, false, true, false]);

    await atTheCell(["Ours", "KO_3"], "Gene", "Leave it out");
    await atTheCell(["Rise2", "First"], "Sample", "Leave it out");
    assert.doesNotMatch(await user.text(".state"), /Ours|First|KO_1|Fall41/);
    assert.deepEqual((await user.genes()).sort(), [1, 2, 99].map(idOf));
    assert.deepEqual(await user.columns(), ["WT_1", "WT_2", "WT_3", "KO_2", "KO_3"]);
  },
);

inApp(
  "a selection is drawn with the values and the order of the whole, and the explorer keeps it",
  STUDY,
  async (user) => {
    await user.goTo("Genes and order");
    await user.tick("Those that differ");
    const whole = await user.sourceData();
    const searches = await user.searches();

    await user.click("Explore");
    const explorer = user.page.frameLocator("iframe");
    await explorer.getByLabel("Find genes or samples").fill("Rise3 Fall50 Rise20");
    await explorer.getByRole("button", { name: "Select hits" }).click();
    await explorer.getByRole("button", { name: "Make a figure of these" }).click();
    await user.wait();
    const chosen = ["Rise3", "Fall50", "Rise20"];
    assert.deepEqual(
      await user.sourceData(),
      whole.filter(([id], at) => at === 0 || chosen.includes(id)),
    );
    assert.equal(await user.searches(), searches);

    await user.click("Explore");
    assert.equal(await explorer.getByLabel("Find genes or samples").inputValue(), "Rise3 Fall50 Rise20");
    await user.click("Preview");
    await user.click("Back to the whole figure");
    assert.deepEqual(await user.sourceData(), whole);
  },
);

inApp("a click on a landmark draws its genes, and a search finds a pathway", [], async (user) => {
  await user.click("Open the yeast cell cycle example");
  const landmark = user.page.locator("button.landmark").first();
  const [, genes, name] = (await landmark.getAttribute("title")).match(/the (\d+) genes of (.*)/);
  await landmark.click();
  await user.wait();
  assert.match(await user.text(".facts"), new RegExp(`^${genes} genes`));
  assert.ok(String(await user.save("SVG")).includes(`>${name}<`));

  await user.goTo("Genes and order");
  await user.tick("A pathway");
  await user.field("Pathway").fill("dna replication");
  await user.tick("DNA replication");
  const drawn = await user.genes();
  assert.ok(drawn.length < 100 && drawn.includes("YBR088C"), "POL30 is among the genes of replication");
});
