// Step 2: the judgements about the table, and overruling them.

import assert from "node:assert/strict";

import { read, table, write } from "../page/reader.js";
import { COUNTS, SAMPLES, idOf } from "./study.js";
import { inApp } from "./user.js";

const cellsOf = (user, row) => user.page.locator(`.corner ${row} :is(td, th)`).allInnerTexts();
const conditions = (user) =>
  user.page.locator(".sheet td:nth-of-type(2) input").evaluateAll((all) => all.map((one) => one.value));

inApp("the corner shows the file's cells, and each column's role with its reason", ["counts.txt"], async (user) => {
  await user.goTo("Check");
  assert.deepEqual(await cellsOf(user, ".role"), ["Gene ids", "Not a sample", ...SAMPLES.map(() => "Sample")]);
  assert.deepEqual(await cellsOf(user, "tbody tr:first-child"), [idOf(0), "900", ...COUNTS[0].map(String)]);
  assert.equal((await cellsOf(user, ".reason"))[1], "Named as a property of the gene.");
  assert.match(await user.text(".step"), /Chosen because the rows are named like genes/);

  await user.click("Length: Sample");
  assert.match(await user.caption(), /7 samples/);
  await user.click("Length: Gene ids");
  assert.match(await user.text(".shape"), /900, 907, 914/);
  await user.click("Undo my changes to the columns");
  assert.match(await user.caption(), /6 samples/);
});

inApp("a click reaches the right column where columns are named by numbers", [], async (user) => {
  write("hours.txt", [["gene", 0, 1, 2, 3, 4, 5], ...COUNTS.map((row, gene) => [idOf(gene), ...row])]);
  await user.drop("hours.txt");
  await user.goTo("Check");
  await user.click("2: Not a sample");
  assert.deepEqual(
    table(String(await user.save("Values in order")))[0]
      .slice(1)
      .sort(),
    ["0", "1", "3", "4", "5"],
  );
});

inApp("one click turns the table, and one changes the kind of values", [], async (user) => {
  write("square.txt", [["x", ..."abcdef"], ...COUNTS.slice(0, 8).map((row, at) => ["stuvwxyz"[at], ...row])]);
  await user.drop("square.txt");
  await user.goTo("Check");
  assert.match(await user.text(".shape"), /8 genes[^]*6 samples/);
  await user.tick("Rows");
  assert.match(await user.caption(), /6 genes.* 8 samples/);

  await user.tick("Intensities");
  assert.doesNotMatch(await user.caption(), /CPM/);
  await user.tick("Read counts");
  assert.match(await user.caption(), /CPM/);
});

inApp("conditions are proposed from the names, and edits to them reach the figure", ["counts.txt"], async (user) => {
  await user.goTo("Check");
  assert.match(await user.text("[aria-label=Conditions]"), /proposed from the samples' names/);
  assert.deepEqual(await conditions(user), ["WT", "WT", "WT", "KO", "KO", "KO"]);

  await user.goTo("Genes and order");
  await user.tick("Those that differ");
  assert.match(await user.caption(), /KO against WT/);
  await user.tick("Most variable");
  await user.goTo("Check");

  const searches = await user.searches();
  await user.type("condition of WT_3", "KO");
  await user.type("Name of a new column", "sex");
  await user.click("Add a column");
  await user.field("sex of WT_1").focus();
  await user.paste("f\r\nm\r\nf\r\nm\r\nf\r\nm\r\n");
  assert.match(await user.caption(), /Bars show condition and sex/);
  assert.equal(await user.searches(), searches);

  await user.goTo("Genes and order");
  await user.tick("Markers");
  assert.match(String(await user.save("Zip of everything")), /edited-sample-sheet/);
  await user.goTo("Check");
  assert.deepEqual(await conditions(user), ["WT", "WT", "KO", "KO", "KO", "KO"]);
  await user.click("Undo all my edits");
  assert.deepEqual(await conditions(user), ["WT", "WT", "WT", "KO", "KO", "KO"]);
});

inApp("a faulty cell is named with its line, and the message leads to the field that mends it", [], async (user) => {
  const rows = table(read("counts.txt"));
  rows[9][4] = "lost";
  write("faulty.txt", rows);
  await user.drop("faulty.txt", "sheet.txt");
  await user.click("Check the table");
  assert.match(await user.text(".step [role=alert]"), /faulty.txt, line 10: "lost" in column 5 \(WT_3\)/);

  await user.click("“Missing words”");
  await user.page.keyboard.type("lost\n");
  await user.wait();
  assert.match(await user.text(".shape"), /1 missing value/);
  assert.match(await user.caption(), /genotype/);
});

inApp("an edit of the sheet keeps the order of its levels, and so the control", [], async (user) => {
  const [header, ...rows] = table(read("sheet.txt"));
  write("reversed.txt", [header, ...rows.reverse()]);
  await user.drop("counts.txt", "reversed.txt");
  await user.goTo("Check");
  await user.type("litter of WT_1", "L2");
  await user.goTo("Genes and order");
  await user.tick("Those that differ");
  assert.equal(await user.field("Control").inputValue(), "WT");
  assert.match(await user.caption(), /of KO against WT/);
  await user.choose("Control", "");
  assert.equal(await user.field("Control").locator("option").first().innerText(), "Automatic (KO)");
});
