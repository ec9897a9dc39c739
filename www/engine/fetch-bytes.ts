// Reading an engine's file.

/** Plain bytes, because streaming compilation refuses a host that sends the wrong media type. */
export async function fetchBytes(
  source: string | URL | Response,
): Promise<ArrayBuffer | Uint8Array<ArrayBuffer>> {
  if (
    !(source instanceof Response) &&
    String(source).startsWith("file:") &&
    "process" in globalThis
  ) {
    // The name is kept from bundlers, which would try to pack Node's module for the browser.
    const nodeFiles = "node:fs/promises";
    const files = (await import(/* @vite-ignore */ nodeFiles)) as {
      readFile: (path: URL) => Promise<Uint8Array<ArrayBuffer>>;
    };
    return files.readFile(new URL(source));
  }
  const response = source instanceof Response ? source : await fetch(source);
  if (!response.ok) throw new Error(`${response.url}: HTTP ${response.status}`);
  return response.arrayBuffer();
}
