// Step 3: the ways to choose genes, the methods, and their comparison.

import assert from "node:assert/strict";

import { unzipSync } from "fflate";

import { geneorder, read, table, write } from "../page/reader.js";
import { CHANGED, COUNTS, SAMPLES, STUDY, firstGenes, idOf } from "./study.js";
import { inAnAppOfItsOwn, inApp } from "./user.js";

const PLANTED = firstGenes(CHANGED).map(idOf);

inApp("the most variable genes are the planted ones", STUDY, async (user) => {
  await user.goTo("Genes and order");
  await user.type("Number of genes", String(CHANGED));
  assert.deepEqual((await user.genes()).sort(), PLANTED);
});

inApp("the genes that differ are those of the command, with its P values", STUDY, async (user) => {
  await user.goTo("Genes and order");
  await user.tick("Those that differ");
  await user.choose("Control", "KO");
  await user.tick("litter");
  await user.type("Least log2 fold change", "2");
  assert.deepEqual((await user.genes()).sort(), PLANTED);

  geneorder("order counts.txt --auto --sample-sheet sheet.txt --test genotype=KO --adjust-for litter --out tested");
  const [ours, theirs] = [table(String(await user.save("Test of all genes"))), table(read("tested/test.tsv"))];
  const pValuesIn = (rows) => new Map(rows.slice(1).map((row) => [row[0], Number(row[rows[0].indexOf("p_value")])]));
  assert.ok(ours[0].includes("log2fc_WT"));
  for (const [gene, p] of pValuesIn(theirs)) assert.ok(Math.abs(pValuesIn(ours).get(gene) / p - 1) < 1e-5, gene);
});

inApp("markers come from each group, and no setting of theirs outlasts them", STUDY, async (user) => {
  await user.goTo("Genes and order");
  await user.tick("Markers");
  await user.type("Number of genes", "3");
  const numbers = (await user.genes()).map((id) => PLANTED.indexOf(id));
  assert.deepEqual(numbers.map((gene) => Math.floor(gene / 40)).sort(), [0, 0, 0, 1, 1, 1]);

  await user.goTo("Genes and order");
  await user.tick("Most variable");
  assert.match(await user.caption(), /400 genes/);
});

inApp("genes can be a group of the user's, a typed list, or the results of a test", STUDY, async (user) => {
  await user.goTo("Genes and order");
  await user.tick("A list");
  assert.match(await user.text(".state"), /waits for your list/);
  assert.equal(await user.page.locator(".picture.out-of-date").count(), 1);

  await user.tick("A pathway");
  await user.tick("rising");
  assert.match(await user.caption(), /40 genes/);

  await user.tick("A list");
  const unknown = firstGenes(14).map((at) => `Nowhere${at}`);
  await user.type("List of genes", ["Rise1, fall41", ...unknown].join("\n"));
  assert.match(await user.text(".warnings"), /your list.* not in the matrix \(Nowhere0/i);
  await user.page.getByText("Show all 14").click();
  await user.click("Copy: Names");
  assert.equal(await user.page.evaluate(() => navigator.clipboard.readText()), unknown.join("\n"));
  assert.deepEqual((await user.genes()).sort(), [idOf(1), idOf(41)]);

  const results = firstGenes(100).map((gene) => [idOf(gene), 2, 0.001, gene < 7 ? 0.01 : 0.5]);
  write("deseq2.txt", [["gene", "log2FoldChange", "pvalue", "padj"], ...results]);
  await user.drop("deseq2.txt");
  assert.deepEqual((await user.genes()).sort(), PLANTED.slice(0, 7));
});

inAnAppOfItsOwn(
  "the methods are compared by F(n) and S(n) as in the command, and one can be taken",
  STUDY,
  async (user) => {
    await user.goTo("Genes and order");
    await user.type("Number of genes", "100");
    await user.page.getByText("Compare the methods").click();
    await user.type("Runs of each", "2");
    await user.click("Compare");
    await user.button("Save the comparison").waitFor();

    const flags =
      "--auto --top 100 --groups pathways.gmt --methods frag-lk,frag-ga,nnga,fcga --runs 2 --no-charts --no-heatmap";
    const { results } = geneorder(`compare counts.txt ${flags} --out compared`);
    const rows = table(`${await user.text(".comparison tbody tr")}\n`);
    assert.deepEqual(
      rows.map(([name]) => name),
      ["Our own search", "FRAG_GA", "NNGA (reconstruction)", "FCGA (reconstruction)"],
    );
    for (const [at, [, length, score]] of rows.entries()) {
      assert.ok(Math.abs(parseFloat(length) / results[at].path_length_mean - 1) < 0.02, length);
      assert.ok(Math.abs(parseFloat(score) - results[at].group_score_mean) <= 2, score);
    }
    assert.ok("compare.tsv" in unzipSync(await user.download("Save the comparison")));

    await user.click("Use FRAG_GA");
    assert.match(await user.caption(), /frag-ga/);
    await user.type("Number of genes", "50");
    await user.click("Comparison");
    assert.match(await user.text(".comparison"), /from earlier settings/);

    await user.type("Runs of each", "1");
    await user.click("Compare again");
    await user.button("Save the comparison").waitFor();
    assert.doesNotMatch(await user.text(".comparison table"), /±/);
  },
);

inApp("names with commas, semicolons or spaces stay whole, and other text is cut into names", [], async (user) => {
  const odd = ["P1;P2", "2,3-bisphosphoglycerate", "citric acid"];
  const ids = [...odd, "P1", "P2", "P3", "P4"];
  write("odd.txt", [["id", ...SAMPLES], ...COUNTS.map((row, gene) => [ids[gene] ?? idOf(gene), ...row])]);
  await user.drop("odd.txt");

  await user.click("Explore");
  const explorer = user.page.frameLocator("iframe");
  await explorer.getByLabel("Find genes or samples").fill(odd.join("\n"));
  await explorer.getByRole("button", { name: "Select hits" }).click();
  await explorer.getByRole("button", { name: "Make a figure of these" }).click();
  await user.wait();
  assert.deepEqual(
    (await user.sourceData())
      .slice(1)
      .map(([id]) => id)
      .sort(),
    odd.toSorted(),
  );

  await user.goTo("Genes and order");
  await user.tick("A list");
  for (const text of ["P1 P2\nP3 P4", "P1, P2; P3\tP4", "P1 P2 P3 P4"]) {
    await user.goTo("Genes and order");
    await user.type("List of genes", text);
    assert.deepEqual((await user.genes()).sort(), ["P1", "P2", "P3", "P4"], text);
  }
});

inApp("a condition with a comma in its name is tested, allowed for and drawn", [], async (user) => {
  const rows = SAMPLES.map((one) => [one, `${one.slice(0, 2)}, adult`, `L${one.at(-1)}`]);
  write("commas.txt", [["sample", "strain, age", "litter, cage"], ...rows]);
  await user.drop("counts.txt", "commas.txt");
  await user.goTo("Genes and order");
  await user.tick("Those that differ");
  await user.choose("Control", "KO, adult");
  await user.tick("litter, cage");
  assert.ok(await user.field("litter, cage").isChecked());
  await user.goTo("Figure");
  await user.tick("litter, cage");
  assert.match(await user.caption(), /adjusted for litter, cage.*The bar shows litter, cage\./);
});

inApp("samples that were put in order unasked can be put back, also by the shown command", [], async (user) => {
  const tissues = ["liver", "brain", "heart", "lung", "kidney", "skin"];
  const mixed = COUNTS.slice(0, CHANGED).map((row, gene) => [idOf(gene), ...[0, 3, 1, 4, 2, 5].map((at) => row[at])]);
  write("tissues.txt", [["id", ...tissues], ...mixed]);
  const columns = async () => table(String(await user.save("Values in order")))[0].slice(1);
  await user.drop("tissues.txt");
  assert.notDeepEqual(await columns(), tissues);

  await user.goTo("Genes and order");
  assert.ok(await user.field("Put like samples side by side").isChecked());
  await user.tick("Put like samples side by side");
  assert.deepEqual(await columns(), tissues);
  assert.match(await user.text(".step"), / --order-samples=no /);
});

inApp("when no gene differs, the message gives each setting with its value, and leads to it", [], async (user) => {
  write("flat.txt", [["id", ...SAMPLES], ...COUNTS.map((row, gene) => [idOf(gene), ...row]).slice(CHANGED)]);
  await user.drop("flat.txt");
  await user.goTo("Genes and order");
  await user.tick("Those that differ");
  assert.match(await user.text(".failure"), /“Adjusted P below: 1”, “Number of genes: 50”, “Rank them by: p-value”/);
  await user.click("“Allow for”");
  assert.match(await user.text("#option-adjust-for"), /add a column for that in the step Check/);
});
