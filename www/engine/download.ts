// Fetching the engine that belongs to this script, and compiling it as it arrives.

/** The build writes these in. It stamps the engine with the same release. */
declare const RELEASE: string;
declare const ENGINE_BYTES: number;

/** Each is called as the engine arrives, with the share of it that has. */
export const progressListeners = new Set<(share: number) => void>();

/** A cache may hold another release's engine under the same name, and a query gets past that. */
export async function downloadOwnEngine(): Promise<WebAssembly.Module> {
  const address = new URL(/* @vite-ignore */ "optiscope.wasm", import.meta.url);
  for (const query of ["", `v=${RELEASE}`]) {
    address.search = query;
    const module = await download(address);
    const [stamp] = WebAssembly.Module.customSections(module, "release");
    if (new TextDecoder().decode(stamp) === RELEASE) return module;
  }
  throw new Error("optiscope.wasm and the script that loads it are from different releases.");
}

export async function download(source: string | URL | Response): Promise<WebAssembly.Module> {
  if (!(source instanceof Response) && /^file:/.test(String(source)) && "process" in globalThis) {
    // The name is kept from bundlers, which would try to pack Node's module for the browser.
    const nodeFiles = "node:fs/promises";
    const files = (await import(/* @vite-ignore */ nodeFiles)) as {
      readFile: (path: URL) => Promise<BufferSource>;
    };
    return WebAssembly.compile(await files.readFile(new URL(source)));
  }
  const response = source instanceof Response ? source : await fetch(source);
  if (!response.ok) throw new Error(`${response.url}: HTTP ${response.status}`);
  // A broken download is reported by the compilation.
  reportProgress(response.clone()).catch(() => undefined);
  // Streaming refuses a host that sends any other media type.
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

/** Whether the host has a newer copy of this script. Asking also puts that copy in the cache. */
export async function isOutdated(): Promise<boolean> {
  try {
    const response = await fetch(import.meta.url, { cache: "reload" });
    const isScript = response.ok && response.headers.get("Content-Type")?.includes("javascript");
    return isScript === true && !(await response.text()).includes(RELEASE);
  } catch {
    return false;
  }
}

/** The host's Content-Length would count compressed bytes, so the build's own figure is used. */
async function reportProgress({ body }: Response): Promise<void> {
  const reader = body?.getReader();
  let received = 0;
  for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
    received += part.value.length;
    for (const listener of progressListeners) listener(received / ENGINE_BYTES);
  }
}
