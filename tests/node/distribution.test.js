// The package and the crate, installed outside the checkout.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { npm, output, scratch } from "./support.js";

const repository = pathToFileURL(resolve(".")).href;
const skip = !existsSync(".git") && "this is no git checkout";
// With the same folder of compiled dependencies and no optimiser, or each installation would take minutes.
const env = {
  ...process.env,
  CARGO_TARGET_DIR: process.env.CARGO_TARGET_DIR ?? resolve("target"),
  CARGO_PROFILE_QUICK_OPT_LEVEL: "0",
  OPTISCOPE_QUICK: "1",
};

const VERSION = JSON.parse(readFileSync("package.json")).version;
const PROGRAM = `import { init, solve, type Outcome } from "optiscope";
await init();
const outcome: Outcome = solve({ minimize: "(x - 3)^2" });
console.log(outcome.point.x?.toFixed(4));`;

async function checkInstalled(source) {
  const cwd = scratch({ "package.json": '{ "type": "module" }', "program.ts": PROGRAM });
  npm(["install", "--no-audit", source], { cwd, env });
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

  assert.equal(npm(["exec", "--no", "--", "optiscope", "--version"], { cwd }).trim(), VERSION);
  await checkServes(join(cwd, "node_modules"));
}

async function checkServes(packages) {
  const server = spawn(process.execPath, [join(packages, "optiscope/dist/cli.js"), "--port", "0"]);
  try {
    const [address] = /http:\/\/127\.0\.0\.1:\d+\//.exec(String(await once(server.stdout, "data")));
    assert.match(await (await fetch(address)).text(), /<opti-scope>/);
    assert.equal((await fetch(`${address}optiscope.wasm`)).status, 200);
  } finally {
    server.kill();
  }
}

test("the tarball serves the playground and solves a problem", async () => {
  const folder = scratch();
  const name = npm(["pack", "--ignore-scripts", "--pack-destination", folder])
    .trim()
    .split("\n")
    .at(-1);
  await checkInstalled(join(folder, name));
});

test("so does an installation from a git URL", { skip }, () => checkInstalled(`git+${repository}`));

test("so does a global installation from a git URL", { skip }, async () => {
  const cwd = scratch();
  const globally = ["--global", "--prefix", cwd];
  npm(["install", ...globally, "--no-audit", `git+${repository}`], { cwd, env });
  await checkServes(npm(["root", ...globally], { cwd }).trim());
});

test("a clone with autocrlf has the line endings that the formatters want", { skip }, () => {
  const cwd = scratch();
  output("git", ["clone", "--quiet", "--config", "core.autocrlf=true", repository, "."], { cwd });
  for (const file of ["src/lib.rs", "package.json", ".ci/run"])
    assert.ok(!readFileSync(join(cwd, file), "utf8").includes("\r"), file);
});

test("the licence notices cover the crates, in the folder and in the one file", () => {
  for (const file of ["dist/licences.md", "dist/optiscope.html"]) {
    const text = readFileSync(file, "utf8");
    for (const part of [
      /## .*nalgebra.*\s+Apache License/,
      /The Rand Project/,
      /## .*lit-html/,
      /Open Font License/,
    ])
      assert.ok(part.test(text), `${part} in ${file}`);
  }
});

test("the crate works as a git dependency, with no browser packages", { skip }, () => {
  const manifest = `[package]\nname = "course"\nedition = "2024"\n[[bin]]\nname = "course"\npath = "main.rs"\n[dependencies]\noptiscope = { git = "${repository}", features = ["full"] }`;
  const cwd = scratch({ "Cargo.toml": manifest, "main.rs": readFileSync("examples/simplex.rs") });
  assert.match(output("cargo", ["run", "--quiet"], { cwd, env }), /x = 1\.0000, y = 1\.0000/);
  assert.doesNotMatch(
    output("cargo", ["tree"], { cwd, env }),
    /wasm-bindgen|web-sys|js-sys|plotters/,
  );
});
