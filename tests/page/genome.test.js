// Finding one's way among 20,000 genes and 128 samples, and names that look like markup.

import assert from "node:assert/strict";

import { geneorder, onPage, withoutRepeats, write } from "./reader.js";

const ODD = '</script><img src=x onerror="throw 1">';
const range = (count) => Array.from({ length: count }, (_, at) => at);
const row = (gene) => [gene === 12_345 ? ODD : `g${gene}`, ...range(128).map(() => (gene % 2 ? 1 : -1))];
write("m.tsv", [["gene", ...range(128).map((sample) => `s${sample}`)], ...range(20_000).map(row)]);
geneorder("heatmap m.tsv --log none --display-scale none --colours blue,white,red --mark g7000 --out genome.html");

write("odd.tsv", [
  ["gene", "kind", "<i>a", "<i>b"],
  ["<b>", "<u>", 1, 2],
  ["<s>", "<u>", 2, 1],
  ["&lt;", "<!--", 0, 5],
]);
geneorder("heatmap odd.tsv --log none --group-column kind --title <em> --unit <q> --out odd.html");
write("one.tsv", [
  ["gene", "a"],
  ["lone", 1],
]);
geneorder("heatmap one.tsv --log none --out one.html");

write("formula.tsv", [
  ["gene", "@a", "b"],
  ["=1+1", -1, 2],
]);
geneorder("heatmap formula.tsv --log none --display-scale none --out formula.html");

onPage("formula.html", "a spreadsheet runs no name of the saved table as a formula", async (reader) => {
  assert.equal(String(await reader.saved(() => reader.press("t"))), "gene\t'@a\tb\n'=1+1\t-1\t2\n");
});

const PAGE = "genome.html";

/** The first and the last row of the overview's frame, as shares of its height. */
async function frameOnTheOverview(reader) {
  const colours = (await reader.picture("#overview")).column(0.5);
  return [colours.indexOf("#1a1a1a"), colours.lastIndexOf("#1a1a1a")].map((y) => (y - 8) / (colours.length - 16));
}

onPage(PAGE, "genes that share a pixel are averaged, and labels appear when they fit", async (reader) => {
  assert.match(await reader.text("#status"), /^Genes 1 to 20,000 of 20,000 \(about [\d.]+ averaged/);
  assert.ok((await reader.picture("cells")).column(0.5).every((colour) => /^#[ef].[ef].[ef].$/.test(colour)));
  assert.deepEqual(await reader.words("labels of the genes"), ["g7000"]);
  assert.deepEqual(await reader.words("labels of the samples"), []);

  await reader.scroll(await reader.at("cells", 0.5, 0.25), 11);
  const [first, last] = await reader.visible();
  assert.ok(last - first < 40 && first < 5000 && last > 5000, "what is under the pointer stays there");
  assert.ok((await reader.words("labels of the genes")).includes("g5000"));
  assert.deepEqual(new Set((await reader.picture("cells")).column(0.5)), new Set(["#0000ff", "#ff0000"]));

  await reader.scroll(await reader.at("cells", 0.999, 0.5), 2, "Shift");
  assert.equal((await reader.words("labels of the samples")).at(-1), "s127");
  await reader.page.click("#show-all");
  assert.deepEqual(
    [await reader.visible(), await reader.visible("Samples")],
    [
      [1, 20_000],
      [1, 128],
    ],
  );
});

onPage(PAGE, "dragging pans both axes, and the overview marks the stretch", async (reader) => {
  for (const button of ["#genes-in", "#genes-in", "#genes-in", "#genes-out", "#samples-in"])
    await reader.page.click(button);
  assert.deepEqual(
    [await reader.visible(), await reader.visible("Samples")],
    [
      [7501, 12_500],
      [33, 96],
    ],
  );

  await reader.drag(await reader.at("cells", 0.75, 0.75), await reader.at("cells", 0.5, 0.25));
  const [[gene], [sample]] = [await reader.visible(), await reader.visible("Samples")];
  assert.ok(Math.abs(gene - 10_001) < 20 && Math.abs(sample - 49) <= 1, `${gene}, ${sample}`);
  const [top, bottom] = await frameOnTheOverview(reader);
  assert.ok(Math.abs(top - 0.5) < 0.01 && Math.abs(bottom - 0.75) < 0.01, `${top} to ${bottom}`);
  assert.ok(await reader.page.isHidden("#selection"));
});

onPage(PAGE, "the overview is clicked and dragged to go somewhere", async (reader) => {
  await reader.click("#overview", 0.5, 0.5);
  const [first, last] = await reader.visible();
  assert.ok(first > 8000 && first < 10_000 && last > 10_000 && last < 12_000);
  await reader.drag(await reader.at("#overview", 0.5, 0.5), await reader.at("#overview", 0.5, 0.999));
  assert.equal((await reader.visible())[1], 20_000);
});

onPage(PAGE, "keys zoom and pan", async (reader) => {
  const steps = [
    [["+", "+", "Home"], 1],
    [["PageDown"], 4501],
    [["ArrowDown", "ArrowDown", "ArrowUp"], 5001],
    [["End", "PageUp"], 10_501],
    [["-", "End"], 10_001],
    [["0"], 1],
  ];
  for (const [keys, first] of steps) {
    await reader.press(...keys);
    assert.equal((await reader.visible())[0], first, keys.join());
  }
  await reader.press("]", "]", "[", "ArrowRight", "ArrowRight", "ArrowLeft");
  assert.equal((await reader.visible("Samples"))[0], 39);
});

onPage(PAGE, "hits are marked on the overview, named beside the cells, and gone through", async (reader) => {
  await reader.paste("g15000\ng5000");
  const marks = (await reader.picture("#overview")).column(0.92);
  const places = [marks.indexOf("#e36a00"), marks.lastIndexOf("#e36a00")].map((y) => (y - 8) / (marks.length - 16));
  assert.deepEqual(
    places.map((share) => share.toFixed(2)),
    ["0.25", "0.75"],
  );
  assert.equal(withoutRepeats(marks).filter((colour) => colour === "#e36a00").length, 2);
  assert.deepEqual(await reader.words("labels of the genes"), ["g5000", "g7000", "g15000"]);

  const steps = [
    [["Enter"], "g5000"],
    [["Escape", "n"], "g15000"],
    [["n"], "g5000"],
    [["N"], "g15000"],
  ];
  for (const [keys, gene] of steps) {
    await reader.press(...keys);
    const labels = await reader.words("labels of the genes");
    assert.ok(labels.length > 20 && labels.includes(gene), keys.join());
  }
  await reader.page.click("#previous-hit");
  assert.equal(await reader.text("#found"), "2 genes found; at hit 1");
});

onPage(PAGE, "a typed part of a name is found, and its letters are no commands", async (reader) => {
  await reader.press("/");
  await reader.page.keyboard.type("</SCRIPT");
  assert.equal(await reader.text("#found"), "1 gene found by a part of the name");
  await reader.page.click("#select-hits");
  assert.deepEqual(await reader.copiedIds(), [ODD]);
  assert.equal(await reader.page.inputValue("#scale"), "unscaled");
});

onPage("odd.html", "names stay text everywhere", async (reader) => {
  await reader.paste("<b> <kbd>");
  await reader.click("cells", 0.2, 0.1);
  await reader.page.mouse.move(...(await reader.at("cells", 0.21, 0.1)));

  const parts = { h1: "<em>", "#legend": "<q>", "#misses": "<kbd>", "#selection-title": "<b>", "#tip": "<i>a" };
  for (const [part, name] of Object.entries(parts)) assert.ok((await reader.text(part)).includes(name), part);
  assert.match(await reader.text("#legend"), /<u>\s*<!--/);
  assert.equal(await reader.page.locator("b, i, u, s, q, em").count(), 0);
});

onPage("one.html", "a single cell can be explored", async (reader) => {
  await reader.press("+", "]", "End", "m", "a", "z", "s", "s");
  assert.equal(await reader.text("#status"), "Genes 1 to 1 of 1 · Samples 1 to 1 of 1");
  assert.deepEqual(await reader.copiedIds(), ["lone"]);
});
