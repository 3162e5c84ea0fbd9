// Undo and redo, and all else that keeps the user's work from being lost.

import assert from "node:assert/strict";

import { SAMPLES, STUDY, random, symbolOf } from "./study.js";
import { inApp } from "./user.js";

const anyOf = (some) => some[Math.floor(random() * some.length)];

async function pictureIfAny(user) {
  return (await user.page.locator(".picture:not(.out-of-date) img").count()) > 0 && user.picture();
}

/** Each is the step in which it is done, and what is done there. */
const CHANGES = [
  ["Data", (user) => user.drop(anyOf(["hits.txt", "photo.jpg", "htseq"]))],
  ["Data", (user) => user.page.locator(".files li").last().getByRole("button", { name: "Remove" }).click()],
  ["Check", (user) => user.tick(`Use ${anyOf(SAMPLES)}`)],
  ["Check", (user) => user.type(`litter of ${anyOf(SAMPLES)}`, anyOf(["L7", "L8", "L9"]))],
  ["Check", (user) => user.tick(anyOf(["Intensities", "Read counts"]))],
  ["Genes and order", (user) => user.tick(anyOf(["Those that differ", "Markers", "Most variable"]))],
  ["Genes and order", (user) => user.type("Genes to leave out", symbolOf(Math.floor(80 * random())))],
  ["Genes and order", (user) => user.choose("Average the samples by", anyOf(["", "genotype"]))],
  ["Figure", (user) => user.type("Title", String(random()))],
  ["Figure", (user) => user.choose("Colours", anyOf(["viridis", "magma", "greys"]))],
  ["Figure", (user) => user.choose("Modules", anyOf(["2", "3"]))],
  ["Figure", (user) => user.page.locator(".levels li").last().getByRole("button", { name: / up$/ }).click()],
];

inApp("random changes that are all undone end on the first figure, and can all be redone", STUDY, async (user) => {
  const state = async () => [await user.roles(), await user.text(".state"), await pictureIfAny(user)];
  const first = await state();
  const shuffled = [...CHANGES, ...CHANGES].map((change) => [random(), change]).sort(([a], [b]) => a - b);
  // The files change last, since they may take away the fields that the other changes use.
  const inTurn = shuffled.map(([, change]) => change).sort(([a], [b]) => Number(a === "Data") - Number(b === "Data"));
  for (const [step, change] of inTurn) {
    await user.goTo(step);
    await change(user);
    await user.wait();
  }
  const last = await state();
  const searches = await user.searches();

  const steps = await user.undoEverything();
  assert.ok(steps > CHANGES.length, `only ${steps} steps`);
  assert.deepEqual(await user.roles(), {});
  await user.click("Redo");
  assert.deepEqual(await state(), first);

  while (await user.button("Redo").isEnabled()) await user.page.keyboard.press("ControlOrMeta+Shift+Z");
  await user.wait();
  assert.deepEqual(await state(), last);
  assert.equal(await user.searches(), searches);
});

inApp("the key undoes a text that is still being typed, and a new change ends the way forward", STUDY, async (user) => {
  await user.goTo("Figure");
  await user.choose("Colours", "magma");
  await user.field("Title").pressSequentially("Draft");
  await user.page.keyboard.press("ControlOrMeta+Z");
  assert.deepEqual([await user.field("Title").inputValue(), await user.field("Colours").inputValue()], ["", "magma"]);
  assert.equal(await user.text(".last-move"), "Undone: Title");

  await user.page.keyboard.press("ControlOrMeta+Y");
  assert.equal(await user.field("Title").inputValue(), "Draft");
  await user.click("Undo");
  await user.choose("Colours", "greys");
  assert.ok(await user.button("Redo").isDisabled());
});

inApp("a test outlasts an arrow key that leads to another way of choosing genes", STUDY, async (user) => {
  await user.goTo("Figure");
  await user.choose("Modules", "2");
  await user.goTo("Genes and order");
  await user.tick("Those that differ");
  await user.tick("litter");
  await user.type("Number of genes", "30");
  const caption = await user.caption();

  await user.field("Those that differ").press("ArrowRight");
  await user.wait();
  assert.match(await user.caption(), /10 genes/);
  await user.field("Markers").press("ArrowLeft");
  await user.wait();
  assert.match(caption, /30 genes.*litter.*modules/);
  assert.equal(await user.caption(), caption);
});

inApp(
  "a zip that is dropped on unsaved work brings its companions, and can be undone",
  ["counts.txt"],
  async (user) => {
    await user.save("Zip of everything", "earlier.zip");
    await user.goTo("Figure");
    await user.type("Title", "Unsaved");

    await user.drop("earlier.zip", "sheet.txt");
    assert.deepEqual(await user.roles(), { "counts.txt": "matrix", "sheet.txt": "sample-sheet" });
    await user.click("Undo");
    assert.deepEqual(await user.roles(), { "counts.txt": "matrix" });
    await user.goTo("Figure");
    assert.equal(await user.field("Title").inputValue(), "Unsaved");
  },
);

inApp("a field keeps what is typed in it, even half of a word", ["counts.txt"], async (user) => {
  await user.goTo("Figure");
  await user.choose("Colours", "Your own colours");
  for (const text of ["blue", "blues", ""]) {
    await user.field("Your own colours").fill(text);
    await user.page.keyboard.press("Enter");
    await user.wait();
    assert.equal(await user.field("Your own colours").inputValue(), text);
  }
});

inApp("an annotation that the means lack is not offered, and waits until they are undone", STUDY, async (user) => {
  await user.goTo("Figure");
  await user.choose("Split the samples by", "litter");
  await user.goTo("Genes and order");
  await user.choose("Average the samples by", "genotype");
  assert.match(await user.text(".facts"), /in 2 columns/);
  assert.match(await user.text(".step"), /differ in litter, so that is passed over in “Split the samples by”/);

  await user.goTo("Figure");
  assert.deepEqual(await user.options("Label the samples with"), ["Their names", "genotype"]);
  await user.goTo("Genes and order");
  await user.choose("Average the samples by", "");
  assert.match(await user.caption(), /split by litter/);
});

inApp("edits of a bar or a mean that is gone for now bring no complaint", STUDY, async (user) => {
  await user.goTo("Figure");
  await user.choose("Levels of", "litter");
  await user.click("Move L2 up");
  await user.tick("genotype");
  assert.doesNotMatch(await user.text(".state"), /no bar/);

  await user.goTo("Genes and order");
  await user.tick("Markers");
  await user.choose("Average the samples by", "litter");
  assert.equal(await user.field("And by").inputValue(), "genotype");
  await user.clickTheCell((await user.sourceData())[1][0], "L1 WT");
  await user.field("New name of L1 WT").fill("First");
  await user.page.keyboard.press("Enter");
  await user.wait();
  assert.ok((await user.columns()).includes("First"));

  await user.goTo("Check");
  await user.type("litter of WT_1", "L2");
  assert.equal((await user.columns()).length, 5);
});
