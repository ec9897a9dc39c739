// A Rust toolchain that can build for the browser, and the wasm-bindgen tools to go with it.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { announce, attempt, cache, fail, output, putFirstOnPath, root, run } from "../shell.mjs";
import { makeDebianRust, useDebianRust } from "./debian-rust.mjs";

export const WASM_TARGET = "wasm32-unknown-unknown";

/** Behind a firewall rustup may wait for ever; a working download takes seconds. */
const RUSTUP_PATIENCE_MS = 60_000;

/** @returns {void} */
export function setUpRust() {
  if (!output("cargo", ["--version"])) fail("Rust is missing. Install it with rustup, then retry.");
  setUpTarget();
  setUpWasmBindgen();
}

/** @returns {void} */
export function setUpRustLinters() {
  const present = ["fmt", "clippy"].every((tool) => output("cargo", [tool, "--version"]));
  if (present || rustup(["component", "add", "rustfmt", "clippy"])) return;
  fail("rustfmt and clippy are missing. Install them: rustup component add rustfmt clippy");
}

/**
 * @param {string[]} args
 * @returns {boolean}
 */
function rustup(args) {
  return attempt("rustup", args, { timeout: RUSTUP_PATIENCE_MS });
}

/** @returns {boolean} */
function hasTarget() {
  const libraries = output("rustc", ["--print", "target-libdir", "--target", WASM_TARGET]);
  return libraries !== undefined && existsSync(libraries);
}

/** @returns {void} */
function setUpTarget() {
  if (hasTarget() || useDebianRust()) return;
  announce(`Asking rustup for ${WASM_TARGET}`);
  if (rustup(["target", "add", WASM_TARGET]) && hasTarget()) return;
  announce("rustup could not add it, so making a toolchain from Debian's packages");
  if (makeDebianRust(WASM_TARGET)) return;
  fail(
    `This Rust cannot build for ${WASM_TARGET}. Install the target, then retry:\n` +
      `  rustup target add ${WASM_TARGET}\n` +
      "Without rustup, install your system's package of Rust's wasm32 standard library, and lld.",
  );
}

/**
 * The command-line tools must have exactly the version of the crate.
 * @returns {void}
 */
function setUpWasmBindgen() {
  const lock = readFileSync(join(root, "Cargo.lock"), "utf8");
  const version = /name = "wasm-bindgen"\s+version = "(.+)"/.exec(lock)?.[1];
  if (!version) fail("Cargo.lock does not list wasm-bindgen.");

  const home = join(cache, `wasm-bindgen-${version}`);
  putFirstOnPath(join(home, "bin"));
  if (output("wasm-bindgen", ["--version"]) === `wasm-bindgen ${version}`) return;
  announce(`Compiling the wasm-bindgen ${version} tools (a few minutes, once)`);
  // Not `--locked`: some registry mirrors lack one of the versions that its lock file pins.
  run("cargo", ["install", "wasm-bindgen-cli", "--version", version, "--root", home, "--force"]);
}
