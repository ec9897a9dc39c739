// Mutates the fixture workbooks and reads them, to find a crash, a stall or a use of much memory.
//
//   node fuzz/workbooks.mjs [seconds] [seed]
//
// Each file that it finds fault with goes into findings/workbook/, which the Node tests replay.

import { mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Worker, isMainThread, parentPort, workerData } from "node:worker_threads";
import { read, write } from "@e965/xlsx";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { bundle } from "../tools/build/bundle.mjs";
import { root } from "../tools/shell.mjs";

const CAP_MB = 512;
/** Seconds of processor time, so that a busy machine finds nothing more than an idle one. */
const STALL = 3;
const FOLDERS = ["tests/fixtures/workbooks", "tests/fixtures/cases/files"];
const NUMBERS = ["0", "-1", "65535", "1048576", "2147483647", "99999999999", "1e308", "NaN", ""];

let state = Number(process.argv[3] ?? 1);
/** @type {(count: number) => number} */
const below = (count) => (state = (state * 48_271) % 2_147_483_647) % count;
/** @type {<T>(items: T[]) => T} */
const oneOf = (items) => /** @type {never} */ (items[below(items.length)]);

/**
 * @param {Uint8Array} original
 * @returns {Uint8Array}
 */
function withBytesChanged(original) {
  const bytes = Uint8Array.from(original);
  for (let count = 1 + below(6); count > 0; count--) {
    const at = below(bytes.length);
    bytes.fill(oneOf([0, 1, 0x7f, 0xff, below(256)]), at, at + oneOf([1, 1, 2, 4]));
  }
  return below(20) === 0 ? bytes.slice(0, below(bytes.length)) : bytes;
}

/**
 * @param {string} xml
 * @returns {string}
 */
function withMarkupChanged(xml) {
  const [pattern, change] = oneOf(
    /** @type {[RegExp, (found: string) => string][]} */ ([
      [/\d+/g, () => oneOf(NUMBERS)],
      [/"[A-Z]+\d+/g, () => oneOf(['"XFD1048576', '"A0', '"ZZZZZZ1', '"A1:XFD1048576'])],
      [/<[^<>]*>/g, (tag) => tag.repeat(oneOf([0, 2, 500]))],
      [/ [\w:-]+="[^"]*"/g, () => ""],
      [
        /<table:table-(row|cell)/g,
        (tag) =>
          `${tag} table:number-${oneOf(["rows", "columns"])}-${oneOf(["repeated", "spanned"])}="${oneOf(NUMBERS)}"`,
      ],
      [/<td/g, (tag) => `${tag} ${oneOf(["colspan", "rowspan"])}="${oneOf(NUMBERS)}"`],
    ]),
  );
  const matches = [...xml.matchAll(pattern)];
  if (matches.length === 0) return xml;
  const { 0: found, index } = oneOf(matches);
  return xml.slice(0, index) + change(found) + xml.slice(index + found.length);
}

/**
 * Most changes to an archive only break its compression, so its parts are changed instead.
 * @param {Uint8Array} seed
 * @returns {Uint8Array}
 */
function mutated(seed) {
  /** @type {(part: Uint8Array) => Uint8Array} */
  const changed = (part) =>
    part[0] === 0x3c && below(5) > 0
      ? strToU8(withMarkupChanged(strFromU8(part)))
      : withBytesChanged(part);
  if (seed[0] !== 0x50 || below(10) === 0) return changed(seed);
  const parts = unzipSync(seed);
  const names = Object.keys(parts).filter((name) =>
    /sheet|content|book|styles|strings/i.test(name),
  );
  for (let count = 1 + below(4); count > 0; count--) {
    const name = oneOf(names);
    if (parts[name]?.length) parts[name] = changed(parts[name]);
  }
  return zipSync(parts, { level: 0 });
}

/** @returns {Uint8Array[]} the fixtures, and one of them in the rarer formats */
function seeds() {
  const files = FOLDERS.flatMap((folder) =>
    readdirSync(join(root, folder))
      .filter((name) => /\.(xlsx?|ods)$/.test(name))
      .map((name) => readFileSync(join(root, folder, name))),
  );
  const book = read(readFileSync(join(root, "tests/fixtures/workbooks/lab.xlsx")));
  const formats = /** @type {const} */ (["biff2", "biff5", "xlml", "html"]);
  return [...files, ...formats.map((bookType) => write(book, { bookType, type: "buffer" }))];
}

/**
 * @param {Worker} worker
 * @param {Uint8Array} bytes
 * @returns {Promise<string>} "read", "refused", or what went wrong
 */
function attempt(worker, bytes) {
  const began = process.cpuUsage();
  return new Promise((resolve) => {
    const watch = setInterval(
      () => process.cpuUsage(began).user > 1e6 * STALL && end("stall"),
      100,
    );
    /** @type {(outcome: unknown) => void} */
    const end = (outcome) => {
      clearInterval(watch);
      worker.off("message", end).off("error", end);
      resolve(String(outcome));
    };
    worker.on("message", end).on("error", end).postMessage(bytes);
  });
}

/** @returns {Promise<void>} */
async function search() {
  const { files } = await bundle({ reader: "www/engine/workbook/sheets.ts" }, { ssr: true }, false);
  const reader = join(root, "build/workbook-reader.mjs");
  writeFileSync(reader, String(files.get("reader.js")));
  const start = () =>
    new Worker(new URL(import.meta.url), {
      workerData: pathToFileURL(reader).href,
      resourceLimits: { maxOldGenerationSizeMb: CAP_MB },
    });

  const [corpus, deadline] = [seeds(), Date.now() + 1_000 * Number(process.argv[2] ?? 600)];
  /** @type {Record<string, number>} */
  const counts = {};
  let worker = start();
  while (Date.now() < deadline) {
    const bytes = mutated(oneOf(corpus));
    // Running out of memory can end the whole process, and this is then the file that did it.
    writeFileSync(join(root, "build/workbook-in-hand"), bytes);
    const outcome = await attempt(worker, bytes);
    counts[outcome] = (counts[outcome] ?? 0) + 1;
    if (outcome === "read" || outcome === "refused") continue;
    const folder = join(root, "fuzz/findings/workbook");
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, String(state)), bytes);
    console.log(`${outcome}: ${join(folder, String(state))}`);
    process.exitCode = 1;
    await worker.terminate();
    worker = start();
  }
  await worker.terminate();
  console.log(counts);
}

if (isMainThread) {
  await search();
} else {
  const { readSheets } = await import(workerData);
  // The reader reports some oddities of a file on the console.
  console.error = console.log = () => undefined;
  parentPort?.on("message", (bytes) => {
    try {
      readSheets(bytes);
      parentPort?.postMessage("read");
    } catch (error) {
      if (!(error instanceof Error && error.message.startsWith("workbook."))) throw error;
      parentPort?.postMessage("refused");
    }
  });
}
