// What the light engine gives up for its size, until the full one arrives.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { decompress } from "lzma1";
import instantiate, * as light from "#light";
import { race, report } from "./measure.mjs";
import * as full from "./shipped.mjs";

const packed = readFileSync(new URL("../../dist/optiscope-light.bin", import.meta.url));
await instantiate({ module_or_path: decompress(packed) });

const SCENARIO = JSON.stringify({ preset: "rastrigin", method: "annealing", seed: 1 });

/** @type {Record<string, (stage: light.Stage | full.Stage) => unknown>} */
const WORKS = {
  "A run": (stage) => (stage.explore(Infinity), stage.outcome(0)),
  "A map": (stage) => {
    const job = stage.map({
      viewport: { x: [-5, 5], y: [-5, 5] },
      width: 512,
      height: 512,
      ratio: 1,
      dark: false,
      levels: 20,
    });
    const pixels = job.advance(Infinity)?.data.slice();
    job.free();
    return pixels;
  },
};

for (const [name, work] of Object.entries(WORKS)) {
  const on = (/** @type {typeof light | typeof full} */ engine) => () => {
    const stage = new engine.Stage(SCENARIO);
    const result = work(stage);
    stage.free();
    return result;
  };
  assert.deepEqual(on(light)(), on(full)());
  const [slow = NaN, fast = NaN] = race(on(light), on(full));
  report(`${name} on the light engine, against the full`, `${(slow / fast).toFixed(1)}× as long`);
}
