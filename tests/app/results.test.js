// Results that the command made, and zips that were saved in an unusual state or edited by hand.

import assert from "node:assert/strict";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";

import { unzipSync } from "fflate";

import { geneorder, path, read, table, write } from "../page/reader.js";
import { CHANGED, COUNTS, SAMPLES, idOf } from "./study.js";
import { inApp, runShown, unpack } from "./user.js";

inApp("a result of the command opens as it was drawn, and its figure can be changed", [], async (user) => {
  geneorder(
    "order counts.txt --auto --sample-sheet sheet.txt --test genotype --top 40 --title Hits --modules 2 --out made",
  );
  await user.drop("made");
  assert.equal(await user.caption(), read("made/caption.txt").trim());
  assert.equal(await user.field("Title").getAttribute("placeholder"), "Hits");
  assert.deepEqual(await user.sourceData(), table(read("made/drawn.tsv")));

  await user.goTo("Figure");
  await user.click("Move KO up");
  await user.drop("symbols.txt");
  await user.goTo("Figure");
  await user.choose("Label the genes with", "symbol");
  await user.goTo("Genes and order");
  assert.equal(await user.field("Method").count(), 0);
  await user.type("Genes to leave out", idOf(0));
  const [caption, svg] = [await user.caption(), String(await user.save("SVG"))];
  assert.match(svg, />Rise1</);
  assert.equal(await user.searches(), 0);

  const folder = unpack(await user.save("Zip of everything", "of-a-result.zip"), "of-a-result");
  assert.equal(JSON.parse(runShown(`${await user.command("Exactly this figure")} --json`, folder)).caption, caption);
  await user.drop("counts.txt");
  await user.drop("of-a-result.zip");
  assert.equal(await user.caption(), caption);
});

inApp("the result of each release opens, once its inputs have come", [], async (user) => {
  for (const release of ["cf389bd", "a78c9b1", "5e592ff"]) {
    const inTheRelease = (file) => resolve("tests/released", release, file);
    await user.drop(inTheRelease("result"));
    assert.match(await user.text(".state"), /drop the files that it was made from/);
    await user.drop(
      ...readdirSync(inTheRelease(""))
        .filter((file) => file.endsWith(".csv"))
        .map(inTheRelease),
    );

    geneorder(`heatmap ${inTheRelease("result")} --out stored.tsv`);
    const idsIn = (rows) => rows.map(([id]) => id);
    assert.deepEqual(idsIn(await user.sourceData()), idsIn(table(read("stored.tsv"))), release);
  }
});

inApp("a result in a study's folder does not pass for its table, and can be chosen", [], async (user) => {
  mkdirSync(path("study"));
  writeFileSync(path("study/counts.txt"), read("counts.txt"));
  geneorder("order study/counts.txt --export csv,cdt --top 300 --out study/out");
  await user.drop("study");
  const [result] = Object.keys(await user.roles()).filter((name) => name.startsWith("study-out"));
  assert.deepEqual(await user.roles(), { "study/counts.txt": "matrix", [result]: "unused" });

  await user.choose(`What ${result} is`, "result");
  assert.equal(await user.caption(), read("study/out/caption.txt").trim());
});

inApp("when no gene differs, the test's table and the zip are saved all the same", [], async (user) => {
  write("flat.txt", [["id", ...SAMPLES], ...COUNTS.map((row, gene) => [idOf(gene), ...row]).slice(CHANGED)]);
  await user.drop("flat.txt");
  await user.goTo("Genes and order");
  await user.tick("Those that differ");

  const test = await user.save("Test of all genes");
  assert.equal(table(String(test)).length, 1 + COUNTS.length - CHANGED);
  const members = unzipSync(await user.save("Zip of everything", "no-figure.zip"));
  assert.ok(test.equals(members["geneorder-result/test.tsv"]));

  await user.drop("counts.txt");
  await user.drop("no-figure.zip");
  assert.match(await user.text(".failure"), /Adjusted P below: 1/);
});

inApp(
  "the zip's commands run with accents in a name, and with a list that has the page's own name",
  [],
  async (user) => {
    writeFileSync(path("Zählungen.txt"), read("counts.txt"));
    write(
      "typed-genes.txt",
      [1, 2, 3].map((gene) => [idOf(gene)]),
    );
    await user.drop("Zählungen.txt", "typed-genes.txt");
    await user.goTo("Genes and order");
    const typed = [7, 8, 50, 51].map(idOf);
    await user.type("List of genes", `c(${typed.map((id) => `"${id}"`).join(", ")})`);
    const folder = unpack(await user.save("Zip of everything"), "accents");

    runShown(await user.command("The same analysis"), folder);
    assert.deepEqual(
      table(read(`${folder}/again/ordered.tsv`))
        .slice(1)
        .map(([id]) => id)
        .sort(),
      typed,
    );

    write(
      `${folder}/data/typed-genes-2.txt`,
      [9, 10, 60].map((gene) => [idOf(gene)]),
    );
    await user.drop(folder);
    assert.deepEqual((await user.genes()).sort(), [9, 10, 60].map(idOf));
  },
);
