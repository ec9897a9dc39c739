// Loading the WebAssembly module, once for however many callers.

import instantiate from "#wasm";

/** Where the module's bytes come from, if not from `optiscope.wasm` beside this script. */
export type WasmSource = string | URL | Response | BufferSource | WebAssembly.Module;

const WASM_FILE = "optiscope.wasm";

let loading: Promise<void> | undefined;
let isLoaded = false;

/** Loads the engine. Calling it again is harmless, and tries again if the last attempt failed. */
export function init(source?: WasmSource): Promise<void> {
  loading ??= load(source).catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

export function requireLoaded(): void {
  if (!isLoaded) throw new Error("Optiscope is not loaded yet. Call `await init()` first.");
}

async function load(source: WasmSource = new URL(WASM_FILE, import.meta.url)): Promise<void> {
  const isAddress = typeof source === "string" || source instanceof URL;
  await instantiate({ module_or_path: isAddress ? await read(source) : source });
  isLoaded = true;
}

/** Plain bytes, because streaming compilation refuses a host that sends the wrong media type. */
async function read(address: string | URL): Promise<BufferSource> {
  if (String(address).startsWith("file:") && "process" in globalThis) {
    // The name is kept from bundlers, which would try to pack Node's module for the browser.
    const nodeFiles = "node:fs/promises";
    const files = (await import(/* @vite-ignore */ nodeFiles)) as {
      readFile: (path: URL) => Promise<BufferSource>;
    };
    return files.readFile(new URL(address));
  }
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${String(address)}: HTTP ${response.status}`);
  return response.arrayBuffer();
}
