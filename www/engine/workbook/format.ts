// What a workbook is to the rest of the program. Nothing here needs the reader itself.

import { decode } from "../decode.js";

export interface Sheet {
  name: string;
  /** Its cells as CSV, without the hidden rows. */
  text: string;
  isHidden: boolean;
  hiddenRows: number;
}

/** An error whose message is a key of the catalogue. */
export class Refusal extends Error {
  constructor(
    key: string,
    readonly values: Record<string, string | number> = {},
  ) {
    super(key);
  }
}

/** A small archive can unpack to any size, and a small sheet can repeat a cell any number of times. */
export const LARGEST_UNPACKED = 100_000_000;
export const MOST_CELLS = 2_000_000;

export function tooLarge(): Refusal {
  return new Refusal("workbook.too-large", {
    megabytes: LARGEST_UNPACKED / 1e6,
    cells: MOST_CELLS,
  });
}

/** A damaged file can send the reader round in circles. A sound one takes a tenth of this. */
export function millisecondsAllowed(bytes: Uint8Array): number {
  return Math.min(Math.ceil(8_000 + bytes.length / 50), 120_000);
}

export function isArchive(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3;
}

/** The container of an .xls, and of any workbook that has a password. */
export function isCompoundFile(bytes: Uint8Array): boolean {
  return [0xd0, 0xcf, 0x11, 0xe0].every((byte, i) => bytes[i] === byte);
}

/** Many instruments export a web page, or Excel's XML, under the name .xls. */
export function isMarkup(bytes: Uint8Array): boolean {
  const start = decode(bytes.subarray(0, 20_000)).trimStart();
  return start.startsWith("<") && /<table[\s>]|microsoft-com:office:spreadsheet/i.test(start);
}

/** By its first bytes, as its name may be wrong. */
export function isWorkbook(bytes: Uint8Array): boolean {
  // Before Excel 5, a file began with its first record.
  const [kind, version = 1, length = 0, high] = bytes;
  const isBare =
    kind === 9 && [0, 2, 4, 8].includes(version) && [4, 6, 8, 16].includes(length) && high === 0;
  return isArchive(bytes) || isCompoundFile(bytes) || isBare || isMarkup(bytes);
}
