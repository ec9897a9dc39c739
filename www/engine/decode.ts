// A file's bytes as text, in whichever encoding a spreadsheet or an instrument has saved them.

export type Bytes = ArrayBuffer | Uint8Array;

export function isBytes(value: unknown): value is Bytes {
  return value instanceof ArrayBuffer || value instanceof Uint8Array;
}

export function decode(given: Bytes): string {
  const bytes = new Uint8Array(given);
  const wide = wideEncoding(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    // Numbers are the same in every legacy code page, so a wrong guess can only misspell a title.
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** By its byte-order mark, or else by the zero byte in each of its digits. */
function wideEncoding(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  const sample = bytes.subarray(0, 2_000);
  const zeros = (side: number): number =>
    sample.filter((byte, i) => byte === 0 && i % 2 === side).length;
  const isPadded = (side: number): boolean =>
    zeros(side) > sample.length / 3 && zeros(1 - side) === 0;
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || isPadded(1)) return "utf-16le";
  return (bytes[0] === 0xfe && bytes[1] === 0xff) || isPadded(0) ? "utf-16be" : undefined;
}
