// Builds the browser app as one file, dist/geneorder.html. Run it with `npm run build`.
// With --page-only, it takes the engine that was built last.

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

import { asText } from "./app/engine/base85.js";

const TARGET = "wasm32-unknown-unknown";
const BINDINGS = "target/bindings";
const PAGE = "dist/geneorder.html";

/** @param {string} program @param {string[]} words @param {Record<string, string>} variables */
function run(program, words, variables = {}) {
  execFileSync(program, words, { stdio: "inherit", env: { ...process.env, ...variables } });
}

/** Returns the path of the compiled module. */
function compileEngine() {
  const build = ["build", "--locked", "--package", "geneorder-engine", "--profile", "web", "--target", TARGET];
  const libraries = execFileSync("rustc", ["--print", "target-libdir", "--target", TARGET], { encoding: "utf8" });
  let folder = "target";

  if (existsSync(libraries.trim())) {
    run("cargo", [...build, "--target-dir", folder]);
  } else if (existsSync("/usr/bin/wasm-ld-19")) {
    // Where rustup cannot download the target, Debian's Rust builds it from source. .ci/install lists its packages.
    folder = "target/debian-rust";
    run("/usr/bin/cargo", [...build, "--target-dir", folder, "-Zbuild-std=std,panic_abort"], {
      RUSTC: "/usr/bin/rustc",
      RUSTC_BOOTSTRAP: "1",
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: "wasm-ld-19",
    });
  } else {
    throw new Error(`Rust cannot build for a browser yet. Run: rustup target add ${TARGET}`);
  }
  return join(folder, TARGET, "web", "geneorder_engine.wasm");
}

/** @param {string} entry @param {Record<string, string>} define */
function bundle(entry, define = {}) {
  const { outputFiles } = buildSync({
    entryPoints: [join("web/app", entry)],
    bundle: true,
    minify: true,
    write: false,
    target: "es2022",
    loader: { ".csv": "text", ".txt": "text", ".md": "text", "": "text" },
    define,
  });
  return outputFiles[0].text;
}

process.chdir(join(import.meta.dirname, ".."));
if (!process.argv.includes("--page-only")) {
  run("cargo", ["run", "--locked", "--quiet", "--package", "geneorder-bindings", "--", compileEngine(), BINDINGS]);
}

const version = /^version = "(.+)"$/m.exec(readFileSync("Cargo.toml", "utf8"))?.[1];
/** @type {Record<string, string>} */
const parts = {
  style: bundle("style/app.css"),
  engine: asText(gzipSync(readFileSync(join(BINDINGS, "engine_bg.wasm")), { level: 9 })),
  script: bundle("main.tsx", {
    WORKER_SOURCE: JSON.stringify(bundle("engine/worker.ts")),
    VERSION: JSON.stringify(version),
  }),
};
const page = readFileSync("web/app/page.html", "utf8").replace(/\{\{(\w+)\}\}/g, (_, name) => parts[name]);

mkdirSync("dist", { recursive: true });
writeFileSync(PAGE, page);
console.log(`Wrote ${PAGE}: ${(Buffer.byteLength(page) / 1e6).toFixed(1)} MB`);
