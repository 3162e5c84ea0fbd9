// Files that come later, and roles that the user has stated.

import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";

import { path, write } from "../page/reader.js";
import { COUNTS, SAMPLES, firstGenes, idOf, random, symbolOf } from "./study.js";
import { inApp } from "./user.js";

const made = (name) => resolve("tests/cases/app", name);

inApp("a long gene table with columns of numbers does not push out the counts", ["counts.txt"], async (user) => {
  const rows = firstGenes(2000).map((gene) => [
    idOf(gene),
    symbolOf(gene),
    900 + gene,
    (0.3 + 0.4 * random()).toFixed(3),
  ]);
  write("lengths.txt", [["gene_id", "symbol", "length", "gc"], ...rows]);
  await user.drop("lengths.txt");
  assert.deepEqual(await user.roles(), { "counts.txt": "matrix", "lengths.txt": "gene-table" });

  await user.choose("What lengths.txt is", "matrix");
  await user.choose("What lengths.txt is", "gene-table");
  assert.deepEqual(await user.roles(), { "counts.txt": "matrix", "lengths.txt": "gene-table" });
  await user.drop("symbols.txt");
  assert.deepEqual(await user.roles(), {
    "counts.txt": "matrix",
    "lengths.txt": "gene-table",
    "symbols.txt": "unused",
  });
});

inApp("a sheet of other samples is not drawn as genes", [made("plain.csv")], async (user) => {
  await user.drop(made("mismatch-sheet.csv"));
  assert.deepEqual(await user.roles(), { "plain.csv": "matrix", "mismatch-sheet.csv": "unused" });
  assert.match(await user.text(".files .unused"), /names do not match/);
});

inApp("another experiment under the same name gets none of the first one's conditions", [], async (user) => {
  await user.drop(made("expA/counts.csv"), made("expA/samples.csv"));
  const caption = await user.caption();
  mkdirSync(path("junk"));
  writeFileSync(path("junk/counts.csv"), "This is no table.");
  await user.drop("junk/counts.csv");
  assert.equal(await user.caption(), caption);

  await user.click("Undo");
  await user.drop(made("expB/counts.csv"));
  assert.deepEqual(await user.roles(), { "counts-2.csv": "matrix", "counts.csv": "unused", "samples.csv": "unused" });
  assert.match(caption, /condition/);
  assert.doesNotMatch(await user.caption(), /condition/);
});

inApp("the files of single samples add up, and a tick leaves one out", [], async (user) => {
  const ofSamples = SAMPLES.map((sample) => `htseq/${sample}.txt`);
  for (const at of [0, 2, 4]) await user.drop(...ofSamples.slice(at, at + 2));
  assert.match(await user.caption(), /6 samples/);

  await user.goTo("Check");
  await user.tick("Use KO_2");
  assert.deepEqual((await user.columns()).sort(), SAMPLES.filter((sample) => sample !== "KO_2").sort());
});

inApp("a workbook's sheets are in a list, and its tab of samples is the sheet", [made("book.xlsx")], async (user) => {
  assert.match(await user.caption(), /condition and sex/);
  await user.goTo("Check");
  await user.field("Sheet of the workbook").waitFor();
  assert.deepEqual((await user.options("Sheet of the workbook")).slice(0, 4), [
    "Automatic (Raw counts)",
    "README",
    "Raw counts",
    "TPM",
  ]);
  await user.choose("Sheet of the workbook", "TPM");
  assert.match(await user.caption(), /TPM/);
});

inApp("a second table can be drawn beside the first, which gets its settings back", ["counts.txt"], async (user) => {
  await user.goTo("Genes and order");
  await user.type("Number of genes", "20");
  write("proteins.txt", [
    ["gene", "early", "late", "later"],
    ...COUNTS.map((row, gene) => [idOf(gene), ...row.slice(2, 5)]),
  ]);
  await user.drop("proteins.txt");
  await user.click("Draw it beside counts.txt instead");

  assert.deepEqual(await user.roles(), { "counts.txt": "matrix", "proteins.txt": "beside" });
  assert.match(await user.caption(), /20 genes/);
  assert.match(String(await user.save("SVG")), />WT_1<[^]*>later<|>later<[^]*>WT_1</);
});
