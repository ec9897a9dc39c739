// The renderer and the page know no method by name.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`);

test("no drawing or page code names a method", () => {
  // "rosenbrock" is also the preset that the page opens with.
  const methods = readdirSync("www/messages/en/methods").map((file) => file.replace(".json", ""));
  const sources = ["www", "src/plot", "src/wasm"]
    .flatMap(filesIn)
    .filter((file) => /\.(ts|rs|css)$/.test(file));
  assert.ok(methods.length > 20 && sources.length > 40);
  for (const file of sources) {
    const code = readFileSync(file, "utf8").replace(/PRESET = "rosenbrock"/, "");
    assert.deepEqual(
      methods.filter((id) => code.includes(`"${id}"`)),
      [],
      file,
    );
  }
});
