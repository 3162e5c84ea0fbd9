// The library's WebAssembly, which the page holds as gzip in base64. It is compiled once, for all workers.

import { fromBase64 } from "#explorer/files.js";

async function compile(): Promise<WebAssembly.Module> {
  const packed = new Blob([fromBase64(document.getElementById("engine")?.textContent ?? "")]);
  const unpacked = packed.stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

export const compiledModule: Promise<WebAssembly.Module> = compile();
