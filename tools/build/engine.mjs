// Rust to WebAssembly, with its JavaScript glue and types: the full engine, and the light one.

import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { WASM_TARGET } from "../setup/rust.mjs";
import { announce, output, root, run, runPackage } from "../shell.mjs";

export const GLUE = join(root, "build/wasm");
export const WASM = join(GLUE, "optiscope.wasm");
const LIGHT_GLUE = join(root, "build/light");
export const PACKED_LIGHT = join(root, "build/optiscope-light.bin");

/** @returns {Promise<void>} */
export async function buildEngines() {
  announce("Compiling the engines");
  bind(compile("release", "web,full"), GLUE);
  bind(compile("light", "web"), LIGHT_GLUE);
  const { compress } = await import("lzma1");
  writeFileSync(PACKED_LIGHT, compress(readFileSync(join(LIGHT_GLUE, "optiscope.wasm")), 9));
}

/**
 * @param {string} profile
 * @param {string} features
 * @returns {string} the compiled file
 */
function compile(profile, features) {
  // Panic messages name source files, and a published file should not name the builder's folders.
  const hidePaths = `target.${WASM_TARGET}.rustflags=[${JSON.stringify(`--remap-path-prefix=${homedir()}=~`)}]`;
  const what = ["--lib", "--no-default-features", "--features", features];
  const how = ["--profile", profile, "--target", WASM_TARGET, "--config", hidePaths];
  run("cargo", ["build", "--locked", ...what, ...how]);

  const metadata = output("cargo", ["metadata", "--no-deps", "--format-version", "1"]) ?? "";
  const { target_directory: target } = /** @type {{ target_directory: string }} */ (
    JSON.parse(metadata)
  );
  return join(target, WASM_TARGET, profile, "optiscope.wasm");
}

/**
 * Writes the glue and the finished module into `folder`, unless they are there already.
 * @param {string} compiled
 * @param {string} folder
 * @returns {void}
 */
function bind(compiled, folder) {
  const digest = createHash("sha256").update(readFileSync(compiled)).digest("hex");
  const stamp = join(folder, "made-from");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;

  const glue = [
    "--target",
    "web",
    "--omit-default-module-path",
    "--experimental-reset-state-function",
  ];
  run("wasm-bindgen", [compiled, ...glue, "--out-dir", folder]);
  // Functions that are left whole and put beside their namesakes compress better.
  const packing = ["--one-caller-inline-max-function-size=0", "--reorder-functions-by-name"];
  const files = [join(folder, "optiscope_bg.wasm"), "-o", join(folder, "optiscope.wasm")];
  runPackage("binaryen/bin/wasm-opt", ["-O2", ...packing, ...files]);
  writeFileSync(stamp, digest);
}
