// wasm-bindgen's tools, which must have exactly the version of the crate.

import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { announce, cache, fail, putFirstOnPath, root, run } from "../shell.mjs";

const GENERATOR = join(root, "tools/bindgen");
const VERSION =
  /name = "wasm-bindgen"\s+version = "(.+)"/.exec(
    readFileSync(join(root, "Cargo.lock"), "utf8"),
  )?.[1] ?? fail("Cargo.lock does not list wasm-bindgen.");

/**
 * Puts `optiscope-bindgen` on the path. It compiles in the background, on the core that the
 * engine's last stage leaves idle.
 * @returns {Promise<void>}
 */
export async function setUpGenerator() {
  const digest = createHash("sha256").update(readFileSync(join(GENERATOR, "src/main.rs")));
  const home = join(cache, `bindgen-${VERSION}-${digest.digest("hex").slice(0, 8)}`);
  putFirstOnPath(join(home, "bin"));
  if (existsSync(join(home, "bin"))) return;
  announce("Compiling the bindings generator (once)");
  const how = ["--quiet", "--locked", "--profile", "tool", "--target-dir", join(cache, "target")];
  const cargo = spawn("cargo", ["install", "--path", GENERATOR, "--root", home, ...how], {
    stdio: "inherit",
  });
  const [status] = /** @type {[number]} */ (await once(cargo, "exit"));
  if (status !== 0) fail("The bindings generator did not compile.");
}

/** @returns {void} */
export function setUpTestRunner() {
  const [name, home] = ["wasm-bindgen-test-runner", join(cache, `wasm-bindgen-${VERSION}`)];
  putFirstOnPath(join(home, "bin"));
  if (existsSync(join(home, "bin"))) return;
  announce(`Compiling ${name} (once)`);
  // Not `--locked`: some registry mirrors lack one of the versions that its lock file pins.
  const what = ["wasm-bindgen-cli", "--version", VERSION, "--bin", name];
  run("cargo", [
    "install",
    ...what,
    "--debug",
    "--config",
    "profile.dev.debug=false",
    "--root",
    home,
  ]);
}
