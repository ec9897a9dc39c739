// The package and the crate, installed outside the checkout.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { output, scratch } from "./support.js";

const repository = pathToFileURL(resolve(".")).href;
const skip = !existsSync(".git") && "this is no git checkout";
// The same folder of compiled dependencies, or each installation would take minutes.
const env = { ...process.env, CARGO_TARGET_DIR: process.env.CARGO_TARGET_DIR ?? resolve("target") };

const PROGRAM = `import { init, solve, type Outcome } from "optiscope";
await init();
const outcome: Outcome = solve({ minimize: "(x - 3)^2" });
console.log(outcome.point.x?.toFixed(4));`;

async function checkInstalled(source) {
  const cwd = scratch({ "package.json": '{ "type": "module" }', "program.ts": PROGRAM });
  output("npm", ["install", "--no-audit", source], { cwd, env });
  output(
    process.execPath,
    [
      resolve("node_modules/typescript/bin/tsc"),
      "--strict",
      "--module",
      "nodenext",
      "--target",
      "esnext",
      "program.ts",
    ],
    { cwd },
  );
  assert.equal(output(process.execPath, ["program.js"], { cwd }), "3.0000\n");

  const server = spawn("npx", ["--no", "--", "optiscope", "--port", "0"], { cwd, detached: true });
  try {
    const [address] = /http:\/\/127\.0\.0\.1:\d+\//.exec(String(await once(server.stdout, "data")));
    assert.match(await (await fetch(address)).text(), /<opti-scope>/);
    assert.equal((await fetch(`${address}optiscope.wasm`)).status, 200);
  } finally {
    process.kill(-server.pid);
  }
}

test("the tarball serves the playground and solves a problem", async () => {
  const folder = scratch();
  const name = output("npm", ["pack", "--ignore-scripts", "--pack-destination", folder])
    .trim()
    .split("\n")
    .at(-1);
  await checkInstalled(join(folder, name));
});

test("so does an installation from a git URL", { skip }, () => checkInstalled(`git+${repository}`));

test("the crate works as a git dependency, with no browser packages", { skip }, () => {
  const manifest = `[package]\nname = "course"\nedition = "2024"\n[[bin]]\nname = "course"\npath = "main.rs"\n[dependencies]\noptiscope = { git = "${repository}" }`;
  const cwd = scratch({ "Cargo.toml": manifest, "main.rs": readFileSync("examples/simplex.rs") });
  assert.match(output("cargo", ["run", "--quiet"], { cwd, env }), /x = 1\.0000, y = 1\.0000/);
  assert.doesNotMatch(
    output("cargo", ["tree"], { cwd, env }),
    /wasm-bindgen|web-sys|js-sys|plotters/,
  );
});
