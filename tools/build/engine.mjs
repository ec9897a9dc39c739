// Rust to WebAssembly, with its JavaScript glue and types.

import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { WASM_TARGET } from "../setup/rust.mjs";
import { announce, output, root, run, runPackage } from "../shell.mjs";

export const GLUE = join(root, "build/wasm");
export const WASM = join(GLUE, "optiscope.wasm");

/** @returns {void} */
export function buildEngine() {
  announce("Compiling the engine");
  // Panic messages name source files, and a published file should not name the builder's folders.
  const hidePaths = `target.${WASM_TARGET}.rustflags=[${JSON.stringify(`--remap-path-prefix=${homedir()}=~`)}]`;
  run("cargo", [
    "build",
    "--locked",
    "--release",
    "--lib",
    "--features",
    "web",
    "--target",
    WASM_TARGET,
    "--config",
    hidePaths,
  ]);

  const metadata = output("cargo", ["metadata", "--no-deps", "--format-version", "1"]) ?? "";
  const { target_directory: target } = /** @type {{ target_directory: string }} */ (
    JSON.parse(metadata)
  );
  const compiled = join(target, WASM_TARGET, "release/optiscope.wasm");
  const digest = createHash("sha256").update(readFileSync(compiled)).digest("hex");
  const stamp = join(GLUE, "made-from");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;

  run("wasm-bindgen", [
    compiled,
    "--target",
    "web",
    "--omit-default-module-path",
    "--experimental-reset-state-function",
    "--out-dir",
    GLUE,
  ]);
  // Functions that are left whole and put beside their namesakes compress better.
  const packing = ["--one-caller-inline-max-function-size=0", "--reorder-functions-by-name"];
  runPackage("binaryen/bin/wasm-opt", [
    "-O2",
    ...packing,
    join(GLUE, "optiscope_bg.wasm"),
    "-o",
    WASM,
  ]);
  writeFileSync(stamp, digest);
}
