// The native library and the WebAssembly engine give the same numbers, to the last bit.

import assert from "node:assert/strict";
import { test } from "node:test";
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
