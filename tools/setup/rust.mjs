// A Rust toolchain that can build for the browser.

import { existsSync } from "node:fs";
import { announce, attempt, fail, output } from "../shell.mjs";
import { makeDebianRust, useDebianRust } from "./debian-rust.mjs";

export const WASM_TARGET = "wasm32-unknown-unknown";

/** Behind a firewall rustup may wait for ever; a working download takes seconds. */
const RUSTUP_PATIENCE_MS = 60_000;

/** @returns {void} */
export function setUpRust() {
  if (!output("cargo", ["--version"])) fail("Rust is missing. Install it with rustup, then retry.");
  setUpTarget();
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
