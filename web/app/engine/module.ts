// The library's WebAssembly, which the page holds as gzip in base 85. It is compiled once, for all workers.

import { bytesIn } from "./base85.js";

async function compile(): Promise<WebAssembly.Module> {
  const packed = new Blob([bytesIn(document.getElementById("engine")?.textContent ?? "")]);
  const unpacked = packed.stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

export const compiledModule: Promise<WebAssembly.Module> = compile();
