// The renderer and the page know no method by name.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { METHODS, filesIn } from "./support.js";

test("no drawing or page code names a method", () => {
  // "rosenbrock" is also the preset that the page opens with.
  const sources = ["www", "src/plot", "src/wasm"]
    .flatMap(filesIn)
    .filter((file) => /\.(ts|rs|css)$/.test(file));
  assert.ok(METHODS.length > 20 && sources.length > 40);
  for (const file of sources) {
    const code = readFileSync(file, "utf8").replace(/PRESET = "rosenbrock"/, "");
    assert.deepEqual(
      METHODS.filter((id) => code.includes(`"${id}"`)),
      [],
      file,
    );
  }
});
