"use strict";
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const genes = data.ids.length;
const samples = data.samples.length;
const labels = data.labels ?? data.ids;
const shown = unpack(data.shown);
const values = data.values && unpack(data.values);
const canvas = byId("map");
const pen = canvas.getContext("2d");
const cells = document.createElement("canvas");
const LINE = 12;

// The first visible row or column, and how many are visible.
const rows = { start: 0, span: genes, size: genes };
const columns = { start: 0, span: samples, size: samples };
let box, drag, selection, waiting;
let matches = [], current = -1;

function unpack(text) {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return new Float32Array(bytes.buffer);
}

// Running sums make the mean of any stretch of genes two look-ups, so a frame costs the same at any zoom.
const sums = new Float64Array((genes + 1) * samples);
const counts = new Uint32Array((genes + 1) * samples);
shown.forEach((value, at) => {
  const measured = !Number.isNaN(value);
  sums[at + samples] = sums[at] + (measured ? value : 0);
  counts[at + samples] = counts[at] + measured;
});

const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
const yOf = (gene) => box.top + ((gene - rows.start) / rows.span) * box.height;
const xOf = (sample) => box.left + ((sample - columns.start) / columns.span) * box.width;
const geneAt = (y) => rows.start + ((y - box.top) / box.height) * rows.span;
const sampleAt = (x) => columns.start + ((x - box.left) / box.width) * columns.span;
const visible = (axis) => [Math.floor(axis.start), Math.min(Math.ceil(axis.start + axis.span), axis.size)];

function colour(value) {
  if (Number.isNaN(value)) return data.key.missing;
  const [low, middle, high] = data.key.stops;
  const side = (value - middle) / (value < middle ? middle - low : high - middle);
  return data.key.map[Math.round(((clamp(side, -1, 1) + 1) * (data.key.map.length - 1)) / 2)];
}

function drawCells(lines) {
  const [first, last] = visible(rows);
  const bands = Math.min(last - first, lines);
  const image = new ImageData(samples, bands);
  for (let band = 0, at = 0; band < bands; band++) {
    const from = (first + Math.floor((band * (last - first)) / bands)) * samples;
    const to = (first + Math.floor(((band + 1) * (last - first)) / bands)) * samples;
    for (let sample = 0; sample < samples; sample++) {
      const rgb = colour((sums[to + sample] - sums[from + sample]) / (counts[to + sample] - counts[from + sample]));
      image.data[at++] = rgb[0];
      image.data[at++] = rgb[1];
      image.data[at++] = rgb[2];
      image.data[at++] = 255;
    }
  }
  cells.width = samples;
  cells.height = bands;
  cells.getContext("2d").putImageData(image, 0, 0);
  pen.imageSmoothingEnabled = false;
  pen.drawImage(cells, xOf(0), yOf(first), xOf(samples) - xOf(0), yOf(last) - yOf(first));
  const averaged = bands < last - first ? `; each pixel row averages about ${((last - first) / bands).toFixed(1)}` : "";
  byId("status").textContent = `Genes ${first + 1} to ${last} of ${genes}${averaged}`;
}

function within(left, top, width, height, paint) {
  pen.save();
  pen.beginPath();
  pen.rect(left, top, width, height);
  pen.clip();
  paint();
  pen.restore();
}

function fill(style, ...rectangle) {
  pen.fillStyle = style;
  pen.fillRect(...rectangle);
}

function drawGeneMargins() {
  const [first, last] = visible(rows);
  const right = box.left + box.width;
  for (let y = box.top; data.geneTrack && y < box.top + box.height; y++) {
    fill(data.geneTrack.colours[Math.floor(geneAt(y + 0.5))] ?? "#fff", box.left - 18, y, 14, 1);
  }
  for (const start of data.moduleStarts.slice(1)) fill("#fff", 0, yOf(start) - 1, right, 2);
  if (selection) {
    const [top, bottom] = [yOf(Math.min(...selection)), yOf(Math.max(...selection) + 1)];
    fill("#0002", box.left, top, box.width, bottom - top);
    pen.strokeRect(box.left, top, box.width, bottom - top);
  }
  const found = matches[current];
  if (found !== undefined) fill("#f0e442", right, yOf(found + 0.5) - LINE / 2, 200, LINE);
  const allFit = box.height / rows.span >= LINE;
  const named = allFit ? Array.from({ length: last - first }, (_, at) => first + at) : found === undefined ? data.marks : [found];
  pen.fillStyle = "#1a1a1a";
  let taken = -Infinity;
  for (const gene of named) {
    if (yOf(gene + 0.5) - taken < LINE - 0.01) continue;
    taken = yOf(gene + 0.5);
    pen.fillText(labels[gene], right + 5, taken);
  }
}

function drawSampleMargins() {
  const [first, last] = visible(columns);
  const width = box.width / columns.span;
  for (let sample = first; sample < last; sample++) {
    data.sampleTracks.forEach((track, at) => fill(track.colours[sample] ?? "#fff", xOf(sample), 8 + 15 * at, width + 0.5, 13));
    if (sample % Math.ceil(LINE / width) !== 0) continue;
    pen.save();
    pen.translate(xOf(sample + 0.5), box.top + box.height + 5);
    pen.rotate(-Math.PI / 2);
    pen.textAlign = "right";
    pen.fillStyle = "#1a1a1a";
    pen.fillText(data.samples[sample], 0, 0);
    pen.restore();
  }
}

function draw() {
  waiting = false;
  const { clientWidth: width, clientHeight: height } = canvas;
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = "11px system-ui, sans-serif";
  pen.textBaseline = "middle";
  const longest = data.samples.reduce((most, name) => Math.max(most, pen.measureText(name).width), 0);
  const [left, top] = [data.geneTrack ? 28 : 10, 10 + 15 * data.sampleTracks.length];
  box = { left, top, width: Math.max(width - left - 130, 20), height: Math.max(height - top - Math.min(longest, 150) - 10, 20) };
  within(left, top, box.width, box.height, () => drawCells(Math.floor(box.height * devicePixelRatio)));
  within(0, top, width, box.height, drawGeneMargins);
  within(left, 0, box.width, height, drawSampleMargins);
  data.sampleTracks.forEach((track, at) => pen.fillText(track.title, left + box.width + 5, 15 + 15 * at));
}

function redraw() {
  if (!waiting) requestAnimationFrame(draw);
  waiting = true;
}

function move(axis, start, span = axis.span) {
  axis.span = span;
  axis.start = clamp(start, 0, axis.size - span);
  redraw();
}

function zoom(axis, factor, around = axis.start + axis.span / 2) {
  const span = clamp(axis.span * factor, Math.min(5, axis.size), axis.size);
  move(axis, around - ((around - axis.start) * span) / axis.span, span);
}

function pointer(event) {
  const corner = canvas.getBoundingClientRect();
  const [x, y] = [event.clientX - corner.left, event.clientY - corner.top];
  const inside = x >= box.left && x < box.left + box.width && y >= box.top && y < box.top + box.height;
  return { gene: geneAt(y), sample: sampleAt(x), inside };
}

function select(from, to) {
  selection = [from, to].map((gene) => clamp(Math.floor(gene), 0, genes - 1));
  const ids = data.ids.slice(Math.min(...selection), Math.max(...selection) + 1);
  byId("selection").value = ids.join("\n");
  byId("selection-title").textContent = `${ids.length} selected`;
  byId("copy").disabled = false;
  redraw();
}

function describe(gene, sample) {
  const text = (array) => (Number.isNaN(array[gene * samples + sample]) ? "missing" : Number(array[gene * samples + sample].toPrecision(4)));
  const lines = [labels[gene] === data.ids[gene] ? labels[gene] : `${labels[gene]} (${data.ids[gene]})`, data.samples[sample], `${data.key.title}: ${text(shown)}`];
  if (values) lines.push(`before scaling: ${text(values)}`);
  if (data.geneTrack?.texts[gene]) lines.push(`${data.geneTrack.title}: ${data.geneTrack.texts[gene]}`);
  if (data.moduleStarts.length) lines.push(`module ${data.moduleStarts.filter((start) => start <= gene).length}`);
  return [...lines, ...data.sampleTracks.map((track) => `${track.title}: ${track.texts[sample]}`)].join("\n");
}

canvas.addEventListener("wheel", (event) => {
  event.preventDefault();
  const factor = Math.exp(clamp((event.deltaY || event.deltaX) * (event.deltaMode ? 0.05 : 0.002), -0.7, 0.7));
  if (event.shiftKey) zoom(columns, factor, pointer(event).sample);
  else zoom(rows, factor, pointer(event).gene);
}, { passive: false });

canvas.addEventListener("pointerdown", (event) => {
  drag = { ...pointer(event), selects: event.shiftKey || byId("selecting").checked };
  if (drag.selects) select(drag.gene, drag.gene);
});
addEventListener("pointerup", () => (drag = undefined));
addEventListener("pointermove", (event) => {
  const at = pointer(event);
  const tip = byId("tip");
  tip.hidden = !at.inside || drag !== undefined;
  if (drag?.selects) {
    select(drag.gene, at.gene);
  } else if (drag) {
    move(rows, rows.start + drag.gene - at.gene);
    move(columns, columns.start + drag.sample - at.sample);
  } else if (at.inside) {
    tip.textContent = describe(Math.floor(at.gene), Math.floor(at.sample));
    tip.style.left = `${Math.min(event.clientX + 14, innerWidth - tip.offsetWidth)}px`;
    tip.style.top = `${Math.min(event.clientY + 14, innerHeight - tip.offsetHeight)}px`;
  }
});

function showMatch(step) {
  current = matches.length ? (current + step) % matches.length : -1;
  byId("found").textContent = matches.length ? `${current + 1} of ${matches.length} (Enter: next)` : byId("search").value && "no such gene";
  const span = Math.min(rows.span, 40);
  if (matches.length) move(rows, matches[current] + 0.5 - span / 2, span);
  redraw();
}

byId("search").addEventListener("input", ({ target }) => {
  const wanted = target.value.trim().toLowerCase();
  const names = (gene) => [data.ids[gene].toLowerCase(), labels[gene].toLowerCase()];
  matches = wanted ? [...data.ids.keys()].filter((gene) => names(gene).some((name) => name.includes(wanted))) : [];
  current = Math.max(matches.findIndex((gene) => names(gene).includes(wanted)), 0);
  showMatch(0);
});
byId("search").addEventListener("keydown", ({ key }) => key === "Enter" && showMatch(1));
byId("zoom-in").addEventListener("click", () => zoom(rows, 0.5));
byId("zoom-out").addEventListener("click", () => zoom(rows, 2));
byId("reset").addEventListener("click", () => [rows, columns].forEach((axis) => move(axis, 0, axis.size)));
byId("copy").addEventListener("click", async () => {
  byId("selection").select();
  // Some browsers keep the clipboard from pages opened as files.
  await navigator.clipboard?.writeText(byId("selection").value).catch(() => document.execCommand("copy"));
});

function add(parent, tag, properties) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function addEntry(name, background) {
  const line = add(byId("legend"), "div");
  add(line, "span", { className: "swatch" }).style.background = background;
  line.append(name);
}

add(byId("legend"), "h2", { textContent: data.key.title });
add(byId("legend"), "div", { className: "ramp" }).style.background = `linear-gradient(to right, ${data.key.map.map((rgb) => `rgb(${rgb})`)})`;
const stops = add(byId("legend"), "div", { className: "stops" });
for (const textContent of data.key.labels) add(stops, "span", { textContent });
if (shown.some(Number.isNaN)) addEntry("missing", `rgb(${data.key.missing})`);
for (const track of [data.geneTrack, ...data.sampleTracks].filter(Boolean)) {
  add(byId("legend"), "h2", { textContent: track.title });
  for (const [name, background] of track.legend) addEntry(name, background);
}
new ResizeObserver(redraw).observe(canvas);
draw();
