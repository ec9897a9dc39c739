// The licence notices of everything that is bundled: Rust crates, JavaScript packages and the font.

import { readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { WASM_TARGET } from "../setup/rust.mjs";
import { fail, output, root } from "../shell.mjs";
import { FONT_LICENCE } from "./font.mjs";

/** @typedef {{ name: string, version?: string, identifier?: string, text?: string }} Notice */
/** @typedef {{ name: string, version: string, license: string, authors: string[], manifest_path: string }} Crate */

/**
 * @param {Notice[]} packages as Vite lists them
 * @returns {string} Markdown, with each distinct text once
 */
export function licences(packages) {
  const own = { name: "Optiscope", identifier: "MIT", text: read(join(root, "LICENSE")) };
  const font = { name: "STIX Two Math, subset", identifier: "OFL-1.1", text: read(FONT_LICENCE) };
  /** @type {Map<string, Set<string>>} */
  const holders = new Map();
  for (const notice of /** @type {Notice[]} */ ([own, ...crates(), ...packages, font])) {
    const { name, version = "", identifier, text = "" } = notice;
    const title = `${`${name} ${version}`.trim()} (${identifier})`;
    holders.set(text, (holders.get(text) ?? new Set()).add(title));
  }
  const sections = [...holders].map(([text, titles]) => `## ${[...titles].join(", ")}\n\n${text}`);
  return `# Licences\n\n${sections.join("\n\n")}\n`;
}

/** @returns {Notice[]} the crates that are linked into the engine */
function crates() {
  const ask = (/** @type {string[]} */ ...args) =>
    output("cargo", [...args, "--locked", "--features", "web"]) ?? fail(`cargo ${args[0]} failed.`);
  const edges = ["--edges", "normal,no-proc-macro"];
  const linked = ask("tree", "--target", WASM_TARGET, ...edges, "--prefix", "none").split("\n");
  const { packages } = /** @type {{ packages: Crate[] }} */ (
    JSON.parse(ask("metadata", "--format-version", "1", "--filter-platform", WASM_TARGET))
  );
  const standardLibrary = {
    name: "Rust's standard library",
    identifier: "MIT OR Apache-2.0",
    text: "Copyright (c) The Rust Project Contributors. Used under the MIT licence, whose terms are above.",
  };
  /** @type {(crate: Crate) => boolean} */
  const isLinked = ({ name, version }) =>
    name !== "optiscope" && linked.some((line) => line.startsWith(`${name} v${version}`));
  return [standardLibrary, ...packages.filter(isLinked).map(noticeOf)];
}

/**
 * Where a crate offers a choice, its MIT licence is taken.
 * @param {Crate} crate
 * @returns {Notice}
 */
function noticeOf({ name, version, license, authors, manifest_path: manifest }) {
  const folder = dirname(manifest);
  const files = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name))
    .map((entry) => entry.name);
  const mit = files.filter((file) => /mit/i.test(file) && !license.includes("AND"));
  const texts = (mit.length > 0 ? mit : files).map((file) => read(join(folder, file)));
  const credit = `Copyright (c) ${authors.join(", ") || `the authors of ${name}`}. Under the standard terms of ${license}; the crate carries no text of its own.`;
  return { name, version, identifier: license, text: texts.join("\n\n") || credit };
}

/**
 * @param {string} path
 * @returns {string}
 */
function read(path) {
  return readFileSync(path, "utf8").trim();
}
