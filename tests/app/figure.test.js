// Step 4: the live preview, its warnings, and the explorer.

import assert from "node:assert/strict";

import { write } from "../page/reader.js";
import { SAMPLES, STUDY, firstGenes, idOf, random } from "./study.js";
import { inAnAppOfItsOwn, inApp } from "./user.js";

inApp("each control changes the picture, and none of the look searches again", STUDY, async (user) => {
  const order = await user.genes();
  await user.goTo("Figure");
  const changes = [
    () => user.choose("Split the samples by", "genotype"),
    () => user.tick("genotype"),
    () => user.choose("Colours", "Your own colours"),
    () => user.type("Your own colours", "teal,white,#b22222"),
    () => user.choose("Modules", "3"),
    () => user.tick("Plot each module's profile"),
    () => user.type("Genes or samples to point out", "Rise1 Fall41"),
    () => user.choose("Label the genes with", "Length"),
    () => user.choose("Label the samples with", "litter"),
    () => user.choose("Journal", "plos"),
    () => user.type("Title", "Knockout"),
    () =>
      user.page
        .getByText("More about the figure")
        .click()
        .then(() => user.type("Ends of the colour key", "-1,1")),
  ];
  let before = await user.picture();
  for (const change of changes) {
    await change();
    const after = await user.picture();
    assert.notEqual(after, before, String(change));
    before = after;
  }

  assert.match(await user.text("summary"), /changed: Ends of the colour key/);
  assert.deepEqual(await user.genes(), order);
  assert.equal(await user.searches(), 1);
});

inApp("every colour map, journal and split that is offered can be drawn", STUDY, async (user) => {
  await user.goTo("Genes and order");
  await user.tick("Those that differ");
  await user.goTo("Figure");
  for (const label of ["Colours", "Journal", "Split the genes by"]) {
    const values = await user
      .field(label)
      .locator("option")
      .evaluateAll((all) => all.map((one) => one.value));
    for (const value of values.filter((one) => !["Length", "symbol"].includes(one))) {
      await user.choose(label, value);
      assert.equal(await user.text("[role=alert]"), "", value);
    }
  }
  assert.match(await user.caption(), /split by/);
});

inApp("the warning that a picture is noise stands beside it on every step", [], async (user) => {
  write("noise.txt", [
    ["gene", ...SAMPLES],
    ...firstGenes(300).map((gene) => [idOf(gene), ...SAMPLES.map(() => random() - 0.5)]),
  ]);
  await user.drop("noise.txt");
  for (const step of ["Data", "Check", "Genes and order", "Figure", "Take away"]) {
    await user.goTo(step);
    const box = await user.page.getByRole("listitem").filter({ hasText: "mostly noise" }).boundingBox();
    assert.ok(box.y + box.height < 400, step);
  }
});

inApp("a refused setting marks the picture as old, stops the downloads, and can be taken back", STUDY, async (user) => {
  await user.goTo("Genes and order");
  await user.type("Number of genes", "many");
  assert.match(await user.text("[role=alert]"), /“Number of genes” is "many"[^]*whole number/);
  assert.match(await user.text(".facts"), /from earlier settings/);
  await user.goTo("Take away");
  assert.ok(await user.button("PDF").isDisabled());

  await user.click("Go back to the last figure");
  assert.ok(await user.button("PDF").isEnabled());
});

inAnAppOfItsOwn("the keyboard alone leads from the example to a PDF", [], async (user) => {
  const { keyboard } = user.page;
  async function tabTo(control) {
    for (let presses = 0; !(await control.evaluate((one) => one === document.activeElement)); presses++) {
      assert.ok(presses < 60, `${control} is out of reach`);
      await keyboard.press("Tab");
    }
  }
  async function press(control, key = "Enter") {
    await tabTo(control);
    await keyboard.press(key);
    await user.wait();
  }

  await press(user.button("Open the yeast cell cycle example"));
  await press(user.button("Next: Check"));
  assert.equal(await user.page.evaluate(() => document.activeElement.textContent), "Was your table read correctly?");
  await press(user.button("Skip the table"));
  await press(user.button("Skip the sheet"));
  await press(user.button("Next: Genes and order"));
  await press(user.field("Most variable"), "ArrowRight");
  assert.match(await user.text(".step"), /Control/);
  await press(user.field("Those that differ"), "ArrowLeft");
  await press(user.button("Next: Figure"));
  await press(user.button("Next: Take away"));
  const [download] = await Promise.all([user.page.waitForEvent("download"), press(user.button("PDF"))]);
  assert.equal(download.suggestedFilename(), "heatmap.pdf");
});

inAnAppOfItsOwn("on a small laptop every step fits the width, with the whole figure in sight", STUDY, async (user) => {
  await user.page.setViewportSize({ width: 1024, height: 600 });
  for (const step of ["Data", "Check", "Genes and order", "Figure", "Take away"]) {
    await user.goTo(step);
    const overflowing = await user.page
      .locator("html, .step, .content")
      .evaluateAll((all) => all.filter((one) => one.scrollWidth > one.clientWidth).length);
    const box = await user.page.locator(".picture img").boundingBox();
    assert.ok(overflowing === 0 && box.y + box.height <= 600 && box.height > 250, step);
  }
});

inAnAppOfItsOwn("in Check, the warnings take no room from the figure", STUDY, async (user) => {
  await user.page.setViewportSize({ width: 1366, height: 650 });
  await user.goTo("Check");
  assert.match(await user.text(".step .warnings"), /warning/);
  assert.ok((await user.page.locator(".picture img").boundingBox()).height > 480);
});
