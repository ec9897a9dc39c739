// A table file as text. The reader for workbooks is fetched only when one is opened.

import { type Bytes, decode } from "./decode.js";
import { quoted } from "./csv.js";

interface TableFile {
  text: string;
  /** For a workbook of several sheets, the one that was read. */
  sheet?: string;
}

/** A workbook is a zip archive, and a small one can unpack to any size. */
const LARGEST_UNPACKED = 300_000_000;
const DIRECTORY_ENTRY = 0x02014b50;

/** Throws an error whose message is a key of the catalogue. */
export async function readTableFile(given: Bytes): Promise<TableFile> {
  const bytes = new Uint8Array(given);
  const isZip = bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3;
  if (!isZip) return { text: decode(bytes) };
  if (unpackedSize(bytes) > LARGEST_UNPACKED) throw new Error("file.too-large");

  const { default: readWorkbook } = await import("read-excel-file/universal");
  const sheets = await readWorkbook(bytes.slice().buffer).catch((cause: unknown) => {
    throw new Error("file.workbook", { cause });
  });
  const chosen =
    sheets.find(({ data }) => data.some((row) => row.some((cell) => typeof cell === "number"))) ??
    sheets[0];
  // Commas between the cells also tell the reader that a point is decimal.
  const text = chosen?.data.map((row) => row.map(cellText).join(",")).join("\n") ?? "";
  return { text, sheet: sheets.length > 1 ? chosen?.sheet : undefined };
}

function cellText(cell: unknown): string {
  if (cell instanceof Date) return cell.toISOString().replace("T00:00:00.000Z", "");
  return typeof cell === "number" || typeof cell === "boolean" || typeof cell === "string"
    ? quoted(String(cell))
    : "";
}

/** The sizes that the archive's own directory declares. */
function unpackedSize(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let total = 0;
  for (let at = 0; at + 28 <= bytes.length; at++) {
    if (view.getUint32(at, true) === DIRECTORY_ENTRY) total += view.getUint32(at + 24, true);
  }
  return total;
}
