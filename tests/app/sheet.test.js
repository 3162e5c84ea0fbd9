// The sheet of conditions: pasting into it, and what its edits outlast.

import assert from "node:assert/strict";

import { write } from "../page/reader.js";
import { SAMPLES } from "./study.js";
import { inApp } from "./user.js";

const DIETS = ["chow", "fat", "chow", "fat", "chow", "fat"];
const SEXES = ["f", "f", "m", "m", "f", "m"];
const lines = (rows) => rows.map((cells) => `${cells.join("\t")}\r\n`).join("");

/** The texts of each column, by its name. */
async function sheetOf(user) {
  const cells = await user.page
    .locator(".sheet input:not([type])")
    .evaluateAll((all) => all.map((one) => [one.ariaLabel.split(" of ")[0], one.value]));
  const columns = {};
  for (const [name, text] of cells) (columns[name] ??= []).push(text);
  return columns;
}

inApp("pasted cells are read as the file of a sheet would be", ["counts.txt"], async (user) => {
  await user.goTo("Check");
  const before = await sheetOf(user);
  async function pasted(rows) {
    await user.field("condition of WT_1").focus();
    await user.paste(lines(rows));
    const [sheet, told] = [await sheetOf(user), await user.text("[aria-label=Conditions] output")];
    await user.click("Undo");
    return { sheet, told };
  }

  const withAHeader = await pasted([["condition"], ...DIETS.map((diet) => [diet])]);
  assert.deepEqual(withAHeader.sheet, { condition: DIETS });
  assert.match(withAHeader.told, /after their header/);

  const byName = await pasted(SAMPLES.map((sample, at) => [sample, DIETS[at]]).reverse());
  assert.deepEqual(byName.sheet, { condition: DIETS });
  assert.match(byName.told, /matched by those names/);

  const ofTwo = await pasted([["diet", "sex"], ...DIETS.map((diet, at) => [diet, SEXES[at]])]);
  assert.deepEqual(ofTwo.sheet, { ...before, diet: DIETS, sex: SEXES });

  await user.field("condition of KO_2").focus();
  await user.paste(lines(DIETS.map((diet) => [diet])));
  assert.match(
    await user.text("[aria-label=Conditions] [role=alert]"),
    /6 lines, but from here down there is room for 2/,
  );
  assert.deepEqual(await sheetOf(user), before);
});

inApp(
  "typed conditions outlast a turn of the table, and a column that is no sample for a while",
  ["counts.txt"],
  async (user) => {
    await user.goTo("Check");
    await user.type("condition of KO_3", "rescue");
    await user.tick("Rows");
    await user.tick("Columns");
    await user.click("KO_3: Not a sample");
    await user.type("condition of KO_2", "rescue");
    assert.doesNotMatch(await user.text(".step"), /not in the matrix/);
    await user.click("KO_3: Sample");

    assert.deepEqual((await sheetOf(user)).condition, ["WT", "WT", "WT", "KO", "rescue", "rescue"]);
  },
);

inApp("columns that share a name all outlast an edit", [], async (user) => {
  const rows = SAMPLES.map((sample, at) => [sample, sample.slice(0, 2), DIETS[at], SEXES[at]]);
  write("geo.txt", [["sample", "trait", "trait", "trait"], ...rows]);
  await user.drop("counts.txt", "geo.txt");
  await user.goTo("Check");
  await user.type("trait of WT_3", "KO");

  assert.deepEqual(Object.values(await sheetOf(user)), [["WT", "WT", "KO", "KO", "KO", "KO"], DIETS, SEXES]);
  assert.match(await user.caption(), /Bars show trait, trait.* and trait/);
});
