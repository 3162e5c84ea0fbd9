// Step 5: the files, the zip that the command redraws and the page opens again, and the command.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { test } from "node:test";

import { strToU8, unzipSync, zipSync } from "fflate";
import { PNG } from "pngjs";

import { geneorder, path, read, table } from "../page/reader.js";
import { inAnAppOfItsOwn, inApp, openApp, runShown, unpack } from "./user.js";
import { STUDY } from "./study.js";

const settingsOf = (result) => JSON.parse(read(`${result}/report.json`)).settings;

/** Makes a choice in each step, so that the result depends on all of them. */
async function workOnTheFigure(user) {
  await user.goTo("Check");
  await user.type("litter of KO_3", "it's L4");
  await user.goTo("Genes and order");
  await user.tick("Those that differ");
  await user.tick("Draw a tree of the samples");
  await user.goTo("Figure");
  await user.choose("Modules", "2");
  await user.type("Title", "The mice's $HOME");
  await user.page.getByText("More about the figure").click();
  await user.type("Ends of the colour key", "-1,1");
}

inApp("each format is saved, with the caption and the methods", STUDY, async (user) => {
  await user.goTo("Figure");
  await user.choose("Journal", "nature-single");

  assert.equal(PNG.sync.read(await user.save("PNG")).width, Math.floor((89 / 25.4) * 450));
  assert.match(String(await user.save("SVG")), /^<svg [^>]*width="8[89]\.\d+mm"/);
  assert.equal((await user.save("TIFF")).toString("latin1", 0, 4), "II*\0");
  assert.match(String(await user.save("Page to explore")), /id="explorer"/);
  await user.save("PDF", "figure.pdf");
  assert.match(String(execFileSync("pdftotext", [path("figure.pdf"), "-"])), /genotype[^]*WT_1|WT_1[^]*genotype/);

  const clipboard = () => user.page.evaluate(() => navigator.clipboard.readText());
  await user.click("Copy: Caption");
  assert.equal(await clipboard(), await user.caption());
  await user.click("Copy: Methods");
  assert.match(await clipboard(), /400 genes in 6 samples.*TMM/);
});

inAnAppOfItsOwn(
  "the caption is copied even where the browser keeps the clipboard from the page",
  STUDY,
  async (user) => {
    await user.page.evaluate(() => {
      navigator.clipboard.writeText = () => Promise.reject(new DOMException("Refused", "NotAllowedError"));
    });
    await user.goTo("Take away");

    await user.click("Copy: Caption");

    assert.equal(await user.page.evaluate(() => navigator.clipboard.readText()), await user.caption());
    assert.equal(await user.page.evaluate(() => document.activeElement.ariaLabel), "Copy: Caption");
  },
);

inApp("the command redraws the zip to the pixel, and the shown command repeats the analysis", STUDY, async (user) => {
  await workOnTheFigure(user);
  const folder = unpack(await user.save("Zip of everything"), "unpacked");
  const pixelsOf = (bytes) => PNG.sync.read(bytes).data;

  const redrawn = geneorder(`heatmap ${folder} --out redrawn.png`);
  assert.ok(pixelsOf(readFileSync(path("redrawn.png"))).equals(pixelsOf(await user.save("PNG"))));
  assert.equal(redrawn.caption, await user.caption());

  runShown(await user.command("The same analysis"), folder);
  const genesOf = (result) =>
    table(read(`${result}/ordered.tsv`))
      .map(([id]) => id)
      .sort();
  assert.deepEqual(settingsOf(`${folder}/again`), settingsOf(folder));
  assert.deepEqual(genesOf(`${folder}/again`), genesOf(folder));

  geneorder(`run ${folder}/pipeline.toml --out repeated`);
});

const hasPowerShell = spawnSync("pwsh", ["-Version"]).status === 0;
const inPowerShell = hasPowerShell ? inApp : (name) => test(name, { skip: "pwsh is not installed" });

inPowerShell("the shown command gives the same settings in PowerShell", STUDY, async (user) => {
  await workOnTheFigure(user);
  await user.type("Genes or samples to point out", "Rise1,Fall41");
  await user.type("Unit", "7d");
  const folder = unpack(await user.save("Zip of everything"), "for-powershell");

  runShown(await user.command("The same analysis", ", for PowerShell"), folder, "pwsh");
  assert.deepEqual(settingsOf(`${folder}/again`), settingsOf(folder));
});

inAnAppOfItsOwn("the page opens its zip again, packed or unpacked, without a search", STUDY, async (user) => {
  await workOnTheFigure(user);
  const png = await user.save("PNG");
  const folder = unpack(await user.save("Zip of everything", "saved.zip"), "reopened");

  for (const saved of ["saved.zip", folder]) {
    const later = await openApp(await user.page.context().newPage());
    await later.drop(saved);
    assert.ok((await later.save("PNG")).equals(png));
    assert.equal(await later.searches(), 0);
    await later.goTo("Check");
    assert.equal(await later.field("litter of KO_3").inputValue(), "it's L4");
  }
});

inApp("the zip of a folder of samples is redrawn and opened again too", ["htseq"], async (user) => {
  const caption = await user.caption();
  const folder = unpack(await user.save("Zip of everything", "of-a-folder.zip"), "of-a-folder");
  assert.equal(geneorder(`heatmap ${folder} --out of-a-folder.png`).caption, caption);

  await user.drop("counts.txt");
  await user.drop("of-a-folder.zip");
  assert.equal(await user.caption(), caption);
});

inApp("a zip in the first format opens whole", [resolve("tests/app/format-1.zip")], async (user) => {
  const stored = unzipSync(readFileSync("tests/app/format-1.zip"))["geneorder-result/ordered.tsv"];
  assert.deepEqual(
    await user.genes(),
    table(String(Buffer.from(stored)))
      .slice(1)
      .map(([id]) => id),
  );
  assert.equal(await user.searches(), 0);
  assert.match(await user.caption(), /test.*genotype/);
});

inApp("a zip whose table was changed is ordered anew, and a damaged one is refused", ["counts.txt"], async (user) => {
  const members = unzipSync(await user.save("Zip of everything"));
  async function dropWith(name, content) {
    writeFileSync(path("changed.zip"), zipSync({ ...members, [`geneorder-result/${name}`]: strToU8(content) }));
    await user.drop("changed.zip");
  }

  await dropWith("data/counts.txt", read("counts.txt").replace(/\t900\t\d+/, "\t900\t99999"));
  assert.match(await user.text(".warnings"), /saved order does not fit/);
  await dropWith("app.json", '{"version": 2}');
  assert.match(await user.text("[role=alert]"), /damaged, or comes from a later geneorder/);

  writeFileSync(path("cut.zip"), readFileSync(path("changed.zip")).subarray(0, 999));
  await user.drop("cut.zip");
  assert.match(await user.text("[role=alert]"), /cut.zip cannot be unpacked/);
  assert.match(await user.caption(), /400 genes/);
});
