// An .xlsx or .ods archive, cut down to the parts that hold cells, and checked for size.
//
// The reader would otherwise unpack every picture, and make a cell for each one that a link covers.

import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { LARGEST_UNPACKED, MOST_CELLS, tooLarge } from "./format.js";
import { type Concealment, surveyOpenDocument } from "./open-document.js";

const WANTED =
  /^(\[content_types\]\.xml|meta-inf\/manifest\.xml|mimetype|content\.xml|(xl\/)?_rels\/.*|xl\/(workbook|styles|sharedstrings|worksheets\/|chartsheets\/)[^/]*\.xml)$/i;
/** Counts of spaces and of digits could ask for any amount of memory, and a condition draws complaints. */
const NEEDLESS_IN_OPEN_DOCUMENT =
  / (text:c|\w+:[\w-]*(digits|places))="[^"]*"|<style:map [^<>]*\/>/g;
const EMPTY_SHEET = "<worksheet><sheetData/></worksheet>";

export interface Archive {
  /** The same workbook, as a zip that is not compressed. */
  bytes: Uint8Array;
  /** For each sheet of an .ods, what is hidden, which the reader does not report. */
  concealed?: Concealment[];
}

export function cutDown(bytes: Uint8Array): Archive {
  let [unpacked, cells] = [0, 0];
  let concealed;
  // No part is unpacked beyond the size that it declares.
  const parts = unzipSync(bytes, {
    filter: ({ name, originalSize, size }) => {
      if (!WANTED.test(name.replaceAll("\\", "/"))) return false;
      unpacked += Math.max(originalSize, size);
      if (unpacked > LARGEST_UNPACKED) throw tooLarge();
      return true;
    },
  });
  for (const [name, part] of Object.entries(parts)) {
    if (/sheets.[^/]*\.xml$/i.test(name)) {
      const sheet = onlyCells(strFromU8(part));
      for (const values = /<\/(\w+:)?c>/g; values.test(sheet);) cells++;
      parts[name] = strToU8(sheet);
    } else if (/^\[content_types\]\.xml$/i.test(name)) {
      // The reader would look for these, and they are gone.
      const dropped =
        /<Override[^<>]*\/(docProps|theme|metadata|persons|externalLinks|calcChain)[^<>]*>/g;
      parts[name] = strToU8(strFromU8(part).replace(dropped, ""));
    } else if (name === "content.xml") {
      const content = strFromU8(part).replace(NEEDLESS_IN_OPEN_DOCUMENT, "");
      ({ cells, concealed } = surveyOpenDocument(content));
      parts[name] = strToU8(content);
      // A cell of an .ods states its own type, so no format is needed, but the reader wants the file.
      parts["styles.xml"] = strToU8("<styles/>");
    }
    if (cells > MOST_CELLS) throw tooLarge();
  }
  return { bytes: zipSync(parts, { level: 0 }), concealed };
}

function onlyCells(sheet: string): string {
  const opening = /<((?:\w+:)?sheetData)[\s>]/.exec(sheet);
  const closing = `</${opening?.[1]}>`;
  const end = sheet.lastIndexOf(closing);
  return opening && end >= 0
    ? `<worksheet>${sheet.slice(opening.index, end)}${closing}</worksheet>`
    : EMPTY_SHEET;
}
