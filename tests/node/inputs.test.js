// Formulas and tables of the kinds in public bug reports: each is read as meant, or says its doubt.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { init, solve } from "optiscope";
import { scratch } from "./support.js";

await init();

const FOLDER = "tests/fixtures/cases";
const cases = JSON.parse(readFileSync(join(FOLDER, "inputs.json"), "utf8"));
const scenarios = scratch(
  Object.fromEntries(cases.map(({ id, scenario }) => [`${id}.json`, JSON.stringify(scenario)])),
);

function command(id, ...flags) {
  const words = ["dist/cli.js", "run", join(scenarios, `${id}.json`), ...flags];
  return spawnSync(process.execPath, words, { encoding: "utf8" });
}

/** A workbook is opened by the command. */
function outcomeOf({ id, scenario, dataFile }) {
  if (!dataFile) return solve(scenario);
  const { status, stdout, stderr } = command(id, "--data", join(FOLDER, dataFile));
  assert.equal(status, 0, stderr);
  return JSON.parse(stdout);
}

const isAt = ({ point }, meant) =>
  Object.entries(meant).every(([name, value]) => Math.abs(point[name] / value - 1) < 1e-3);

for (const entry of cases) {
  test(entry.id, () => {
    const { scenario, point: meant = {}, mayWarn } = entry;
    const outcome = outcomeOf(entry);
    const [warning] = outcome.warnings;
    if (!mayWarn) assert.equal(warning, undefined);
    if (warning && !warning.alternative) return;
    // Where another reading is offered, one of the two is the one that was meant.
    const { path, value } = warning?.alternative ?? {};
    const right =
      !warning || (entry.point && isAt(outcome, meant))
        ? outcome
        : solve({ ...scenario, [path]: value });
    const renamed = Object.entries(meant).map(([name, value]) => [
      name in right.point ? name : `${name}0`,
      value,
    ]);
    assert.equal(right.status, "converged");
    assert.ok(isAt(right, Object.fromEntries(renamed)), JSON.stringify(right.point));
  });
}

test("the command warns on stderr, and its stdout stays JSON", () => {
  const { status, stdout, stderr } = command("letters-glued-into-one-name");
  const [{ message, field }] = JSON.parse(stdout).warnings;
  assert.deepEqual([status, field], [0, "model"]);
  assert.equal(stderr, `optiscope: warning: model: ${message}\n`);
});
