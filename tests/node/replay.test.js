// The native library and both WebAssembly engines give the same numbers, to the last bit.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { decompress } from "lzma1";
import instantiateLight, { Stage } from "#light";
import { init, solve } from "optiscope";
import { everyRun, output } from "./support.js";

await init();

test("every method's result is the same natively and in WebAssembly", () => {
  const presets = [
    "schaffer-4",
    "three-transcendental",
    "multinomial",
    "sine-valley",
    "truncated-poisson",
    "monthly-runoff",
    "flow-meter",
  ];
  const runs = everyRun(presets.map((preset) => ({ preset, maxEvaluations: 600 })));
  const input = runs.map((run) => JSON.stringify(run)).join("\n");
  const native = output("cargo", ["run", "--quiet", "--locked", "--example", "solve"], { input })
    .trim()
    .split("\n");
  assert.equal(native.length, runs.length);
  runs.forEach((run, i) =>
    assert.equal(JSON.stringify(solve(run)), JSON.stringify(JSON.parse(native[i]))),
  );
});

test("the light engine agrees with the full one, and refuses tables and studies", async () => {
  await instantiateLight({ module_or_path: decompress(readFileSync("dist/optiscope-light.bin")) });
  const presets = ["schaffer-4", "three-transcendental", "multinomial", "sine-valley"];
  for (const run of everyRun(presets.map((preset) => ({ preset, maxEvaluations: 600 })))) {
    const stage = new Stage(JSON.stringify(run));
    stage.explore(Infinity);
    assert.deepEqual(stage.outcome(0), solve(run));
  }
  for (const preset of ["flow-meter", "monthly-runoff"])
    assert.throws(() => new Stage(JSON.stringify({ preset })), /need the full engine/);
});
