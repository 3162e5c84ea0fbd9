// The library's WebAssembly, which the page holds as gzip in base64. It is compiled once, for all workers.

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

async function compile(): Promise<WebAssembly.Module> {
  const packed = new Blob([fromBase64(document.getElementById("engine")?.textContent ?? "")]);
  const unpacked = packed.stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

export const compiledModule: Promise<WebAssembly.Module> = compile();
