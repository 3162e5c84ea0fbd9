// Step 1: every way in, and telling the files apart.

import assert from "node:assert/strict";
import { cpSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { resolve } from "node:path";

import { path, read, write } from "../page/reader.js";
import { COUNTS, SAMPLES } from "./study.js";
import { inAnAppOfItsOwn, inApp } from "./user.js";

const ALL = ["pathways.gmt", "hits.txt", "sheet.txt", "counts.txt", "symbols.txt"];
const ROLES = {
  "counts.txt": "matrix",
  "sheet.txt": "sample-sheet",
  "hits.txt": "genes",
  "pathways.gmt": "groups",
  "symbols.txt": "gene-table",
};

inApp("files that are dropped together are told apart, and all reach the figure", ALL, async (user) => {
  assert.deepEqual(await user.roles(), ROLES);
  assert.match(await user.caption(), /4 genes.* 6 samples.*genotype/);
  assert.match(await user.text(".facts"), /S\(n\)/);
});

inApp("side files wait for the table, in whatever order they come", [], async (user) => {
  await user.drop("sheet.txt");
  assert.match(await user.text("[role=alert]"), /no table of values among these files yet/);
  for (const file of ["pathways.gmt", "counts.txt", "symbols.txt", "hits.txt"]) await user.drop(file);
  assert.deepEqual(await user.roles(), ROLES);
  assert.match(await user.caption(), /4 genes/);
});

inApp("a dropped folder with a file for each sample is joined, and its sheet is found", ["htseq"], async (user) => {
  assert.deepEqual(await user.roles(), { "htseq (6 files)": "part", "htseq/sheet.txt": "sample-sheet" });
  assert.match(await user.caption(), /6 samples.*genotype/);
  assert.doesNotMatch(await user.text(".state"), /passed over/i);
});

inApp("a folder that is dropped again counts as it is now, with its new and its lost samples", [], async (user) => {
  const dropWith = async (samples) => {
    rmSync(path("growing"), { recursive: true, force: true });
    for (const sample of samples) cpSync(path(`htseq/${sample}.txt`), path(`growing/${sample}.txt`));
    await user.drop("growing");
    assert.match(await user.caption(), new RegExp(`400 genes.* ${samples.length} samples`));
  };
  await dropWith(SAMPLES.slice(0, 3));
  await dropWith(SAMPLES.slice(0, 4));
  await dropWith(SAMPLES);
  await dropWith(SAMPLES.slice(1));
});

inApp("the buttons choose loose files of samples, or a folder", [], async (user) => {
  async function choose(button, files) {
    const [dialog] = await Promise.all([user.page.waitForEvent("filechooser"), user.button(button).click()]);
    await dialog.setFiles(files);
    await user.wait();
  }

  await choose(
    "Choose files",
    SAMPLES.slice(0, 4).map((sample) => path(`htseq/${sample}.txt`)),
  );
  assert.match(await user.text(".files"), /400 genes and 4 samples/);
  await choose("Choose a folder", "tests/cases/layouts/kallisto");
  assert.match(await user.text(".files"), /kallisto \(12 files\)[^]*60 genes and 3 samples/);
});

inApp("cells from a spreadsheet can be pasted into the box or onto the page", [], async (user) => {
  await user.click("Paste from a spreadsheet");
  await user.paste(read("counts.txt"));
  await user.paste(read("sheet.txt"));
  assert.deepEqual(await user.roles(), { "pasted-1.txt": "matrix", "pasted-2.txt": "sample-sheet" });
  assert.match(await user.caption(), /400 genes/);
});

inApp("the example opens as the README draws it, without a warning", [], async (user) => {
  await user.click("Open the yeast cell cycle example");
  assert.match(await user.caption(), /800 genes.*59 samples.*series.*Brackets/);
  assert.equal(await user.text(".state"), "");

  await user.goTo("Figure");
  await user.tick("Plot each module's profile");
  assert.match(await user.caption(), /modules/);
  await user.choose("Modules", "None");
  assert.doesNotMatch(await user.caption(), /modules/);
});

inApp("a file of no use says why, and changes nothing", ["counts.txt"], async (user) => {
  const before = await user.caption();
  await user.drop("photo.jpg");
  assert.deepEqual(await user.roles(), { "counts.txt": "matrix", "photo.jpg": "unused" });
  assert.match(await user.text(".files .unused"), /binary data/);
  assert.equal(await user.caption(), before);
});

inApp("a new table starts afresh, and the old one comes back as it was", ["counts.txt", "sheet.txt"], async (user) => {
  await user.goTo("Check");
  await user.click("KO_3: Not a sample");
  const before = await user.caption();

  write("other.txt", [["gene", ...SAMPLES], ...COUNTS.slice(0, 50).map((row, gene) => [`Abc${gene}`, ...row])]);
  await user.drop("other.txt");
  assert.deepEqual(await user.roles(), { "other.txt": "matrix", "counts.txt": "unused", "sheet.txt": "unused" });
  assert.match(await user.caption(), /50 genes.* 6 samples/);
  assert.doesNotMatch(await user.caption(), /genotype/);

  await user.click("Remove other.txt");
  assert.match(before, /5 samples.*genotype/);
  assert.equal(await user.caption(), before);
});

inApp(
  "a dropped font sets the figure's text",
  ["counts.txt", resolve("fonts/LiberationSans-Regular.ttf")],
  async (user) => {
    assert.match(String(await user.save("SVG")), /font-family="'?Liberation Sans/);
  },
);

inApp("a file of R is read with its samples' conditions", [resolve("tests/cases/formats/r/se.rds")], async (user) => {
  assert.match(await user.caption(), /bars? show/i);
});

inApp("one click gives a file another role", ["counts.txt", "pathways.gmt"], async (user) => {
  await user.choose("What pathways.gmt is", "unused");
  assert.doesNotMatch(await user.text(".facts"), /S\(n\)/);
});

inAnAppOfItsOwn("names stay text on every step", [], async (user) => {
  const trap = (name) => `<img src=x onerror=alert('${name}')>`;
  const rows = COUNTS.slice(0, 20).map((row, gene) => [trap(gene), ...row]);
  write("<b>it's, bold.txt", [["</script>", ...SAMPLES.map(trap)], ...rows]);
  const alerts = [];
  user.page.on("dialog", (dialog) => dialog.dismiss(alerts.push(dialog.message())));

  await user.drop("<b>it's, bold.txt");
  assert.deepEqual(await user.roles(), { "<b>it's, bold.txt": "matrix" });
  for (const step of ["Check", "Genes and order", "Figure", "Take away"]) {
    await user.goTo(step);
    assert.equal(await user.page.locator("img[src=x], main b").count(), 0);
  }
  assert.ok((await user.genes()).includes(trap(0)));
  assert.deepEqual(alerts, []);
});

inAnAppOfItsOwn(
  "the browser refuses every request of the page and of its workers",
  ["counts.txt"],
  async (user, faults) => {
    let requests = 0;
    const server = createServer((_, response) => response.end(String(++requests)));
    await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
    const address = `http://127.0.0.1:${server.address().port}/`;

    const tryToFetch = (to) =>
      fetch(to, { mode: "no-cors" }).then(
        () => "sent",
        () => "refused",
      );
    const tryToLoad = (to, tag) =>
      new Promise((done) =>
        document.body.append(Object.assign(document.createElement(tag), { src: to, onerror: done, onload: done })),
      );
    const outcomes = [
      await user.page.evaluate(tryToFetch, address),
      await user.page.workers()[0].evaluate(tryToFetch, address),
    ];
    for (const tag of ["img", "script", "iframe"]) await user.page.evaluate(`(${tryToLoad})("${address}", "${tag}")`);
    server.close();

    assert.deepEqual([outcomes, requests], [["refused", "refused"], 0]);
    assert.ok(faults.splice(0).some((fault) => fault.includes("Content Security Policy")));
    assert.doesNotMatch(readFileSync("dist/geneorder.html", "utf8"), /(src|href)="https?:/);
  },
);
