// A workbook's sheets as CSV, which is what a scenario holds. SheetJS reads the file.

import { CFB, type CellObject, SSF, type WorkBook, type WorkSheet, read } from "@e965/xlsx";
import { decode } from "../decode.js";
import { type Archive, cutDown } from "./archive.js";
import { countBinaryCells } from "./binary.js";
import {
  LARGEST_UNPACKED,
  MOST_CELLS,
  Refusal,
  type Sheet,
  isArchive,
  isCompoundFile,
  isMarkup,
  isWorkbook,
  tooLarge,
} from "./format.js";
import type { Concealment } from "./open-document.js";

const DAY_MS = 86_400_000;
/** The serial number of 1 January 1970, and how much later the old Macintosh began to count. */
const [UNIX_EPOCH, MACINTOSH_EPOCH] = [25_569, 1_462];
/** Empty rows are kept, so that a line's number is its row's, but not without end. */
const LONGEST_GAP = 50;
const OPTIONS = {
  // Rows and cells are then sparse arrays, in which a far-off cell costs no more than a near one.
  dense: true,
  // Hidden rows come with the styles.
  cellStyles: true,
  cellNF: true,
  cellFormula: false,
  cellHTML: false,
  cellText: false,
  // The text in a web page's cells is left for the engine to read.
  raw: true,
};

/** Throws a `Refusal`. */
export function readSheets(bytes: Uint8Array): Sheet[] {
  try {
    const { bytes: plain, concealed }: Archive = isArchive(bytes) ? cutDown(bytes) : { bytes };
    const book = open(plain);
    const writer = new SheetWriter(book.Workbook?.WBProps?.date1904 ? MACINTOSH_EPOCH : 0);
    return book.SheetNames.map((name, i) => {
      const sheet = book.Sheets[name];
      // The reader passes over a sheet that it cannot make sense of.
      if (!sheet) throw new Refusal("workbook.unreadable");
      const isHidden = concealed?.[i]?.isHidden ?? Boolean(book.Workbook?.Sheets?.[i]?.Hidden);
      return {
        name: concealed ? unescaped(name) : name,
        isHidden,
        ...writer.write(sheet, concealed?.[i]?.rows ?? []),
      };
    });
  } catch (error) {
    if (error instanceof Refusal) throw error;
    const isLocked = error instanceof Error && /password|encrypt/i.test(error.message);
    throw new Refusal(isLocked ? "workbook.locked" : "workbook.unreadable");
  }
}

/** The reader leaves the name of an .ods's sheet as it stands in the XML. */
function unescaped(name: string): string {
  const marks: Record<string, string> = { amp: "&", apos: "'", quot: '"', lt: "<", gt: ">" };
  return name.replace(/&(amp|apos|quot|lt|gt);/g, (_, entity: string) => String(marks[entity]));
}

function open(bytes: Uint8Array): WorkBook {
  if (isMarkup(bytes)) {
    // A span that is out of all reason would be walked cell by cell.
    const markup = decode(bytes).replace(
      /\s(colspan|rowspan|ss:Span|ss:Merge\w+)=(?!"?[1-9]\d{0,2}["\s>])[^\s>]*/gi,
      " ",
    );
    return read(markup.trimStart(), { ...OPTIONS, type: "string" });
  }
  if (!isWorkbook(bytes)) throw new Refusal("workbook.unreadable");
  const stream = isCompoundFile(bytes) ? workbookStream(bytes) : bytes;
  if (!isArchive(stream) && countBinaryCells(stream) > MOST_CELLS) throw tooLarge();
  return read(stream, { ...OPTIONS, type: "array" });
}

interface CompoundFiles {
  read(bytes: Uint8Array, options: { type: "array" }): unknown;
  find(file: unknown, name: string): { content?: Uint8Array | number[] } | null;
}

/** The one stream of an .xls that holds cells. The others need not be sound. */
function workbookStream(bytes: Uint8Array): Uint8Array {
  // The reader would take another version for a zip, and unpack it without a limit.
  if (![3, 4].includes(bytes[26] ?? 0)) throw new Refusal("workbook.unreadable");
  const files = CFB as CompoundFiles;
  const file = files.read(bytes, { type: "array" });
  if (files.find(file, "/EncryptedPackage")) throw new Refusal("workbook.locked");
  const stream = (files.find(file, "/Workbook") ?? files.find(file, "/Book"))?.content;
  if (stream?.[0] !== 9) throw new Refusal("workbook.unreadable");
  return new Uint8Array(stream);
}

class SheetWriter {
  private cells = 0;
  private characters = 0;
  private readonly areDates = new Map<string, boolean>();

  constructor(private readonly epoch: number) {}

  write(sheet: WorkSheet, hidden: Concealment["rows"]): Pick<Sheet, "text" | "hiddenRows"> {
    const rows = present(sheet["!data"] ?? []);
    const places = placesOf(rows.map(([, cells]) => cells));
    const lines: string[] = [];
    let [hiddenRows, last, stretch] = [0, -1, 0];
    for (const [row, cells] of rows) {
      const line = this.line(cells, places);
      if (!line) continue;
      while ((hidden[stretch]?.[1] ?? Infinity) <= row) stretch++;
      const isHidden = sheet["!rows"]?.[row]?.hidden ?? (hidden[stretch]?.[0] ?? Infinity) <= row;
      if (isHidden) hiddenRows++;
      else lines.push("\n".repeat(Math.min(row - last - 1, LONGEST_GAP)) + line);
      last = row;
    }
    return { text: lines.join("\n"), hiddenRows };
  }

  private line(cells: CellObject[], places: Map<number, number>): string {
    const texts: string[] = [];
    for (const [column, cell] of present(cells)) {
      const text = this.text(cell);
      if (text) texts[Number(places.get(column))] = text;
      this.characters += text.length;
      if (++this.cells > MOST_CELLS || this.characters > LARGEST_UNPACKED) throw tooLarge();
    }
    this.characters += texts.length;
    // A lone cell gets a comma, or the rows below it might be taken for numbers such as 1,5.
    return texts.length === 1 && places.size > 1 ? `${texts[0]},` : texts.join(",");
  }

  private text({ t: type, v: value, z: format }: CellObject): string {
    if (type === "e") return "#N/A";
    if (value instanceof Date)
      return this.timeText(value.getTime() / DAY_MS + UNIX_EPOCH - this.epoch, "d");
    if (typeof value !== "number") {
      const text = String(value ?? "").trim();
      return /[",;|\s]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
    }
    if (typeof format === "string" && this.isDate(format) && value >= 0 && value < 2e6)
      return this.timeText(value, format);
    // A fourth decimal keeps 1.125 from ever passing for thousands.
    return String(value).replace(/^-?[1-9]\d{0,2}\.\d{3}$/, "$&0");
  }

  private isDate(format: string): boolean {
    const isDate =
      this.areDates.get(format) ?? (SSF as { is_date(format: string): boolean }).is_date(format);
    this.areDates.set(format, isDate);
    return isDate;
  }

  /** In the forms that leave no doubt: 2024-02-28, 2024-02-28 13:05:00, or 26:05:00.5. */
  private timeText(serial: number, format: string): string {
    const milliseconds = Math.round(serial * DAY_MS);
    const moment = new Date(milliseconds + (this.epoch - UNIX_EPOCH) * DAY_MS).toISOString();
    const [day = "", time = ""] = moment.replace(/\.?0*Z$/, "").split("T");
    const showsDay = /[dy]|mmm/i.test(format.replace(/\[[^\]]{3,40}\]|"[^"]*"/g, ""));
    if (serial < 1 || (!showsDay && serial < 400))
      return `${Math.floor(milliseconds / 3_600_000)}${time.slice(2)}`;
    return time === "00:00:00" && !/[hs]/i.test(format) ? day : `${day} ${time}`;
  }
}

/** The entries of a sparse array, without a walk over its holes. */
function present<T>(items: T[]): [number, T][] {
  const entries = Object.entries(items).map(([index, item]): [number, T] => [Number(index), item]);
  return entries.filter(([index, item]) => index >= 0 && item);
}

/** Where each column that has a value goes. A stretch of empty ones between them becomes one. */
function placesOf(rows: CellObject[][]): Map<number, number> {
  const used = new Set<number>();
  for (const cells of rows) {
    for (const [column, { v: value }] of present(cells)) if (value !== undefined) used.add(column);
  }
  const places = new Map<number, number>();
  let place = -2;
  for (const column of [...used].sort((a, b) => a - b))
    places.set(column, (place += used.has(column - 1) ? 1 : 2));
  return places;
}
