// Workbooks of a given size, each of which asks too much in a way of its own.

import { CFB, utils, write } from "@e965/xlsx";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";

const XLS_COLUMNS = 250;
/** The .xls record that holds a run of numbers in one row. */
const MULRK = 0xbd;

/**
 * @param {number} rows
 * @param {"xlsx" | "xls" | "ods"} bookType
 * @returns {Uint8Array}
 */
function line(rows, bookType) {
  const cells = [["x", "y"], ...Array.from({ length: rows }, (_, i) => [i, 2 * i + (i % 3)])];
  const book = utils.book_new(utils.aoa_to_sheet(cells, { dense: true }));
  return write(book, { bookType, type: "buffer", compression: true });
}

/**
 * A small workbook with some XML put in after its last row.
 * @param {"xlsx" | "ods"} bookType
 * @param {string} xml
 * @returns {Uint8Array}
 */
function withRows(bookType, xml) {
  const parts = unzipSync(line(5, bookType));
  const [name, end] =
    bookType === "ods"
      ? ["content.xml", "</table:table>"]
      : ["xl/worksheets/sheet1.xml", "</sheetData>"];
  parts[name] = strToU8(strFromU8(parts[name] ?? new Uint8Array()).replace(end, () => xml + end));
  return zipSync(parts, { level: 1 });
}

/**
 * A small .xls with rows of zeros put in after its last. SheetJS's own writer needs many gigabytes
 * for millions of cells.
 * @param {number} rows
 * @returns {Uint8Array}
 */
function xlsWithRows(rows) {
  const records = Array.from({ length: rows }, (_, row) => {
    const record = Buffer.alloc(10 + 6 * XLS_COLUMNS);
    record.writeUInt16LE(MULRK, 0);
    record.writeUInt16LE(record.length - 4, 2);
    record.writeUInt16LE(6 + row, 4);
    record.writeUInt16LE(XLS_COLUMNS - 1, record.length - 2);
    return record;
  });
  const file = CFB.read(line(5, "xls"), { type: "buffer" });
  const stream = Buffer.from(CFB.find(file, "Workbook").content);
  const [body, endOfSheet] = [stream.subarray(0, -4), stream.subarray(-4)];
  CFB.utils.cfb_add(file, "Workbook", Buffer.concat([body, ...records, endOfSheet]));
  return CFB.write(file, { type: "buffer" });
}

/** @type {Record<string, (size: number) => Uint8Array>} */
export const WORKBOOKS = {
  "xlsx rows": (rows) => line(rows, "xlsx"),
  "xls rows": (rows) => line(rows, "xls"),
  "ods rows": (rows) => line(rows, "ods"),
  "xlsx far cell": (row) =>
    withRows("xlsx", `<row r="${row}"><c r="XFD${row}" t="str"><v>x</v></c></row>`),
  "xlsx unpacked bytes": (bytes) => withRows("xlsx", " ".repeat(bytes)),
  "xlsx cells": (cells) =>
    withRows("xlsx", `<row>${"<c><v>1</v></c>".repeat(10)}</row>`.repeat(cells / 10)),
  "ods unpacked bytes": (bytes) => withRows("ods", " ".repeat(bytes)),
  "ods repeated cells": (cells) => {
    const cell =
      '<table:table-cell table:number-columns-repeated="1000" office:value-type="float" office:value="1"><text:p>1</text:p></table:table-cell>';
    return withRows(
      "ods",
      `<table:table-row table:number-rows-repeated="${cells / 1_000}">${cell}</table:table-row>`,
    );
  },
  "xls cells": (cells) => xlsWithRows(cells / XLS_COLUMNS),
};
