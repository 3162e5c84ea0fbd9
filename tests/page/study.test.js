// A small study with every kind of panel: 36 genes in three waves, in two diets over four days.

import assert from "node:assert/strict";

import { Picture, geneorder, onPage, read, table, withoutRepeats, write } from "./reader.js";

const WAVES = ["early", "middle", "late"];
const DAYS = [0, 1, 2, 8];
const samples = ["rich", "poor"].flatMap((diet) => DAYS.map((day) => ({ diet, day })));
const nameOf = ({ diet, day }) => `/lab/sequencing/run_2291/mapped/sorted/liver_${diet}_${day}.bam`;
const rows = Array.from({ length: 36 }, (_, gene) => {
  const level = ({ day }, at) =>
    5 + (gene % 4) + 3 * (DAYS.indexOf(day) === gene % 3) + Math.sin(gene * 7 + at * at) / 4;
  const values = samples.map((sample, at) => (gene === 5 && at === 2 ? "" : level(sample, at).toFixed(3)));
  return [`ENSG0000${100 + gene}.4`, `Sym${gene}`, WAVES[gene % 3], gene < 18 ? "nuclear" : "secreted", ...values];
});
write("m.tsv", [
  ["id", "symbol", "wave", "place", ...samples.map(nameOf)],
  ...rows,
  ["ENSG0000999.1", "Empty", ...Array(10).fill("")],
]);
write("s.tsv", [
  ["sample", "diet", "day", "weight"],
  ...samples.map((one, at) => [nameOf(one), one.diet, one.day, at * 3]),
]);

const COMMON = "m.tsv --log none --scale z --group-column wave --sample-sheet s.tsv --export html,svg";
const report =
  geneorder(`order ${COMMON} --label-column symbol --method olo --modules 3 --sample-tree --split-samples diet
  --annotate diet,weight --annotate-genes loose --annotation-colours wave=early:#008080 --italic-genes --title Liver --out o`);
geneorder(`order ${COMMON} --split-genes place --cell-values --out split`);

const PAGE = "o/heatmap.html";
const ordered = table(read("o/order.tsv")).slice(1, 37);
const [ids, symbols, groups] = [1, 7, 4].map((column) => ordered.map((row) => row[column]));
const idsOf = (wave) => ids.filter((_, at) => groups[at] === wave);

/** The fills of the figure's groups of shapes with this name. */
function fillsOfTheFigure(name) {
  const groups = read("o/heatmap.svg").split(`<g class="${name}">`).slice(1);
  return groups.map((group) =>
    [...group.split("</g>")[0].matchAll(/<rect [^>]*fill="(#\w+)"/g)].map((found) => found[1]),
  );
}

onPage(PAGE, "cells and bars have the figure's colours, and blocks have gaps", async (reader) => {
  const cells = await reader.picture("cells");
  const shown = new Set(Array.from({ length: 8 }, (_, sample) => cells.column((sample + 0.5) / 8)).flat());
  assert.deepEqual(shown, new Set([...fillsOfTheFigure("cells")[0], "#ffffff"]));
  assert.equal(withoutRepeats(cells.column(0.06)).filter((colour) => colour === "#ffffff").length, 2);
  assert.deepEqual(withoutRepeats(cells.column(0.5)), ["#ffffff"]);

  const bars = [];
  for (const name of ["Loose genes", "wave"]) bars.push((await reader.picture(`bar ${name}`)).column(0.5));
  for (const name of ["weight", "diet"]) bars.push((await reader.picture(`bar ${name}`)).row(0.5));
  const stripes = bars.map((colours) => withoutRepeats(colours).filter((colour) => colour !== "#ffffff"));
  assert.deepEqual(stripes, fillsOfTheFigure("bar"));
  assert.ok(stripes[1].includes("#008080"));
});

onPage(PAGE, "titles, modules, terms and italic labels are shown", async (reader) => {
  assert.deepEqual(await reader.words("titles of the samples"), ["rich", "poor"]);
  assert.deepEqual(await reader.words("modules"), ["1", "2", "3"]);
  const terms = report.modules.map((module) => module.enriched_groups[0].group);
  assert.deepEqual(
    (await reader.words("terms")).filter((word) => WAVES.includes(word)),
    terms,
  );
  assert.deepEqual(await reader.words("labels of the genes"), symbols);
  assert.match((await reader.texts("labels of the genes"))[0].font, /italic/);
});

onPage(PAGE, "sample names keep their telling end, and the tip has them whole", async (reader) => {
  const labels = await reader.texts("labels of the samples");
  assert.deepEqual(new Set(labels.map(({ text }) => text)), new Set(samples.map(({ diet, day }) => `${diet}_${day}`)));
  const { y, height } = await reader.box("labels of the samples");
  assert.ok(labels.every((label) => label.y + label.width <= y + height));

  const [header, first] = table(read("o/ordered.tsv"));
  await reader.page.mouse.move(...(await reader.at("cells", 0.05, 0.01)));
  const tip = await reader.text("#tip");
  const value = `Before scaling: ${Number(first[1])}`;
  for (const line of [`${symbols[0]} (${ids[0]})`, header[1], value, "Module 1", `wave: ${groups[0]}`, "diet: rich"]) {
    assert.ok(tip.split("\n").includes(line), `${line} in ${tip}`);
  }
});

onPage(PAGE, "a click on a module selects it, and leaves the cells as they were", async (reader) => {
  const before = await reader.picture("cells");
  await reader.clickOn("modules", "2");
  assert.equal(await reader.text("#selection-title"), "Module 2: 12 genes");
  assert.deepEqual(await reader.copiedIds(), ids.slice(12, 24));
  assert.ok(before.data.equals((await reader.picture("cells")).data));

  const [{ group, adjusted_p_value: p }] = report.modules[1].enriched_groups;
  assert.ok((await reader.text("#enriched")).includes(`${group}\t12 of 12\t${p.toExponential(0).replace("-", "−")}`));
  const strip = (await reader.picture("labels of the genes")).column(0.02);
  assert.deepEqual(withoutRepeats(strip), ["#ffffff", "#1558d6", "#ffffff"]);
});

onPage(PAGE, "a group is selected from its bar, the legend or the enriched groups", async (reader) => {
  await reader.click("bar wave", 0.5, 0.9);
  assert.deepEqual(await reader.copiedIds(), idsOf(groups[35]));
  await reader.page.click(`#legend button:has-text("${groups[0]}")`);
  assert.deepEqual(await reader.copiedIds(), idsOf(groups[0]));

  await reader.click("terms", 0.5, 0.5);
  await reader.page.click("#enriched button");
  assert.equal(await reader.text("#selection-title"), `wave ${groups[18]}: 12 genes`);
});

onPage(PAGE, "a branch selects its leaves", async (reader) => {
  await reader.click("tree of the genes", 0.01, 0.5);
  assert.equal(await reader.text("#selection-title"), "Branch: 36 genes");
  // Only the three waves' own stems come this far out.
  const tree = await reader.picture("tree of the genes");
  await reader.click("tree of the genes", 0.5, tree.column(0.5).indexOf("#1558d6") / tree.height);
  assert.deepEqual(await reader.copiedIds(), ids.slice(0, 12));

  const ofSamples = await reader.picture("tree of the samples");
  const firstStem = ofSamples.row(0.98).indexOf("#1a1a1a") / ofSamples.width;
  await reader.click("tree of the samples", firstStem, 0.9);
  assert.equal(await reader.text("#selection-title"), "Branch: 12 genes; Branch: 1 sample");
});

onPage(PAGE, "a stretch is dragged or extended, and is tested as R's phyper would", async (reader) => {
  const labels = await reader.texts("labels of the genes");
  await reader.drag([labels[2].x, labels[2].y], [labels[8].x, labels[8].y]);
  assert.deepEqual(await reader.copiedIds(), ids.slice(2, 9));
  // 3 * phyper(6, 12, 24, 7, lower.tail = FALSE) is 2.8e-4.
  assert.match(await reader.text("#enriched"), /7 of 12\t3e−4/);

  await reader.clickOn("labels of the genes", symbols[12], "Control");
  // 3 * phyper(6, 12, 24, 8, lower.tail = FALSE) is 0.0019.
  assert.match(await reader.text("#enriched"), /7 of 12\t0.002/);
  await reader.clickOn("labels of the genes", symbols[30], "Shift");
  assert.deepEqual(await reader.copiedIds(), ids.slice(2, 31));
  assert.match(await reader.text("#enriched"), /No group is enriched/);

  await reader.drag(await reader.at("cells", 0.1, 0.99), await reader.at("cells", 0.1, 0.93), "Shift");
  assert.deepEqual(await reader.copiedIds(), ids.slice(33));
});

onPage(PAGE, "the profile runs over time in each diet, and spans the selected values", async (reader) => {
  await reader.page.selectOption("#scale", "unscaled");
  await reader.click("cells", 0.1, 0.01);
  const values = table(read("o/ordered.tsv"))[1].slice(1).map(Number);
  const ends = [Math.max(...values), Math.min(...values)].map((end) => String(Number(end.toPrecision(2))));
  assert.deepEqual(await reader.words("#profile"), ["Mean ± SD", "day", ...ends, "rich", "0", "8", "poor", "0", "8"]);
  assert.ok((await reader.picture("#profile")).column(0.4).some((colour) => colour < "#444444"));
});

onPage(PAGE, "the TSV holds the selected values as they are shown", async (reader) => {
  const [header, ...expected] = table(read("o/ordered.tsv"));
  await reader.press("a");
  const scaled = table(String(await reader.saved(() => reader.page.click("#save-tsv"))));
  assert.deepEqual(scaled[0], ["gene", "label", ...header.slice(1)]);
  for (const row of scaled.slice(1)) {
    const values = row.slice(2).filter(Boolean).map(Number);
    const sum = (power) => values.reduce((total, value) => total + value ** power, 0);
    assert.ok(Math.abs(sum(1)) < 1e-9 && Math.abs(sum(2) - (values.length - 1)) < 1e-9);
  }

  await reader.page.selectOption("#scale", "unscaled");
  await reader.clickOn("titles of the samples", "rich");
  const unscaled = table(String(await reader.saved(() => reader.press("t")))).slice(1);
  const parsed = (cells) => cells.map(parseFloat);
  assert.deepEqual(
    unscaled.map((row) => parsed(row.slice(2))),
    expected.map((row) => parsed(row.slice(1, 5))),
  );
});

onPage(PAGE, "a pasted list is found by id and symbol, and its misses are named", async (reader) => {
  await reader.paste('ENSG0000103\r\nsym7, "Sym20" Nonesuch\tEmpty\nENSG0000135.9\n');
  assert.equal(await reader.text("#found"), "4 genes found");
  assert.equal(await reader.text("#misses"), "Not found (1): Nonesuch\nSet aside as no-values (1): Empty");
  await reader.page.click("#select-hits");
  assert.deepEqual(new Set(await reader.copiedIds()), new Set([3, 7, 20, 35].map((gene) => rows[gene][0])));
});

onPage(PAGE, "contrast and scaling change the cells and the key together", async (reader) => {
  const state = async () => [await reader.text(".stops"), (await reader.picture("cells")).column(0.06)];
  const [stops, colours] = await state();
  const limit = Number(stops.match(/[\d.]+$/)[0]);

  await reader.page.focus("#contrast");
  await reader.press("ArrowRight", "ArrowRight", ".", ".");
  const [stronger, strongerColours] = await state();
  assert.equal(stronger, `≤ −${limit / 2}\n0\n≥ ${limit / 2}`);
  assert.notDeepEqual(strongerColours, colours);
  await reader.press(",", ",", ",", ",");
  assert.deepEqual(await state(), [stops, colours]);

  await reader.press("s");
  assert.equal(await reader.text("#legend h2"), "Expression");
  assert.notDeepEqual((await state())[1], colours);
  await reader.press("s", "s");
  assert.deepEqual(await state(), [stops, colours]);
});

onPage(PAGE, "the saved PNG is the view, with its key", async (reader) => {
  await reader.press("+", "End");
  const onScreen = withoutRepeats((await reader.picture("cells")).column(0.06));
  const [stage, [x]] = [await reader.box("#stage"), await reader.at("cells", 0.06, 0)];
  const saved = new Picture(await reader.saved(() => reader.page.click("#save-png")));

  assert.ok(
    withoutRepeats(saved.column((3 * (x - stage.x)) / saved.width))
      .join()
      .includes(onScreen.slice(1).join()),
  );
  assert.ok(saved.column(1 - (3 * 230) / saved.width).includes("#008080"));
});

onPage(PAGE, "modules, the selection and the help answer to keys", async (reader) => {
  await reader.press("m", "m", "m", "M");
  assert.equal(await reader.text("#selection-title"), "Module 2: 12 genes");
  await reader.press("z", "c");
  const [first, last] = await reader.visible();
  assert.ok(first > 1 && first <= 13 && last >= 24 && last < 36);
  await reader.page.getByText("Copied 12 ids").waitFor();

  await reader.press("?");
  assert.ok(await reader.page.isVisible("#help"));
  await reader.press("Escape");
  assert.ok((await reader.page.isHidden("#help")) && (await reader.page.isVisible("#selection")));
  await reader.press("Escape");
  assert.ok(await reader.page.isHidden("#selection"));
});

onPage(
  "split/heatmap.html",
  "a split of the genes, numbers in cells, and symbols that are no labels",
  async (reader) => {
    await reader.clickOn("titles of the genes", "secreted");
    assert.deepEqual(new Set(await reader.copiedIds()), new Set(rows.slice(18).map(([id]) => id)));
    assert.equal((await reader.words("cells")).length, 36 * 8 - 1);
    await reader.paste("Sym1 Sym2");
    assert.equal(await reader.text("#found"), "2 genes found");
  },
);

for (const [width, height] of [
  [1024, 600],
  [1366, 650],
]) {
  const fits = async (reader) => {
    await reader.press("m");
    assert.deepEqual(await reader.page.$eval("html", (all) => [all.scrollWidth, all.scrollHeight]), [width, height]);
    for (const part of ["#open-help", "#copy", "#profile", "terms", "labels of the samples"]) {
      const box = await reader.box(part);
      assert.ok(box.x + box.width <= width && box.y + box.height <= height, part);
    }
    const cells = await reader.box("cells");
    assert.ok(cells.width > width / 3 && cells.height > height / 2);
  };
  onPage(PAGE, `all fits a screen of ${width} x ${height}`, fits, {
    viewport: { width, height },
    deviceScaleFactor: 1.5,
  });
}

onPage(
  PAGE,
  "scattered hits are shown side by side in their colours, and the whole view comes back",
  async (reader) => {
    const chosen = [1, 14, 35];
    const whole = await reader.picture("cells");
    await reader.paste(chosen.map((at) => symbols[at]).join("\n"));
    await reader.page.click("#select-hits");
    await reader.page.click("#show-only");

    assert.deepEqual(
      await reader.words("labels of the genes"),
      chosen.map((at) => symbols[at]),
    );
    const part = await reader.picture("cells");
    assert.deepEqual(withoutRepeats(part.row(0.95)), withoutRepeats(whole.row(0.99)));
    assert.deepEqual(
      await reader.copiedIds(),
      chosen.map((at) => ids[at]),
    );
    await reader.paste(symbols[2]);
    assert.equal(await reader.text("#misses"), `Set aside as not selected (1): ${symbols[2]}`);

    await reader.press("Escape", "o");
    assert.deepEqual(await reader.visible(), [1, 36]);
    assert.equal(await reader.text("#selection-title"), "Hits: 3 genes");
  },
);

onPage(PAGE, "the copied command draws the selected genes, and their symbols can be copied", async (reader) => {
  const copied = async (button, notice) => {
    await reader.page.click(button);
    await reader.page.getByText(notice).waitFor();
    return reader.page.evaluate(() => navigator.clipboard.readText());
  };
  const chosen = [symbols[3], symbols[20], symbols[30]];
  await reader.paste(chosen.join(" "));
  await reader.page.click("#select-hits");
  assert.equal(await copied("#copy-symbols", "Copied 3 symbols"), chosen.join("\n"));

  const command = await copied("#copy-command", "Copied the command");
  geneorder(command.replace("geneorder heatmap .", "heatmap o").replace(".pdf", ".svg"));
  assert.deepEqual(read("selection.svg").match(/(?<=>)Sym\d+(?=<)/g), chosen);
});

onPage(PAGE, "a sample is found by its name or by a part of it", async (reader) => {
  await reader.paste(`${nameOf(samples[2])}\n${symbols[0]}`);
  assert.equal(await reader.text("#found"), "1 gene and 1 sample found");
  assert.deepEqual(await reader.copiedIds(), [nameOf(samples[2])]);
  await reader.paste("poor_");
  assert.equal(await reader.text("#found"), "4 samples found by a part of the name");
});
