// Workbooks and awkward tables, through the command.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { test } from "node:test";
import { read, write } from "@e965/xlsx";
import { init, solve } from "optiscope";
import { WORKBOOKS } from "../../tools/bench/workbooks.mjs";
import { filesIn, scratch } from "./support.js";

await init();

const CASES = JSON.parse(readFileSync("tests/fixtures/cases/inputs.json"));
const lab = (extension) => resolve(`tests/fixtures/workbooks/lab.${extension}`);
const outside = (file) => resolve("tests/fixtures/cases", file);

function run(model, file, ...flags) {
  const cwd = scratch({
    "fit.json": JSON.stringify({ model }),
    ...(typeof file !== "string" && { book: file }),
  });
  const args = [
    resolve("dist/cli.js"),
    "run",
    "fit.json",
    "--data",
    typeof file === "string" ? file : "book",
    ...flags,
  ];
  // A date must not move with the zone, nor with its summer time.
  const env = { ...process.env, TZ: "America/Santiago" };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd,
    env,
    encoding: "utf8",
  });
  return { status, stderr, ...(status === 0 && { outcome: JSON.parse(stdout) }) };
}

function assertPoint({ outcome, stderr }, point, label) {
  for (const [name, value] of Object.entries(point))
    assert.ok(
      Math.abs(outcome?.point[name] - value) <= 1e-4 * value,
      `${label}: ${name} ${stderr}`,
    );
}

test("the tables of public bug reports give what was meant", () => {
  const ids =
    /^(header-|summary-|rows-|thousands-|key-value|units-row|several-|bracketed|nul-|dates|percent)/;
  const cases = CASES.filter(({ id, dataFile }) => ids.test(id) || dataFile);
  assert.equal(cases.length, 17);
  for (const { id, scenario, dataFile, point = { a: 0.2 }, mayWarn } of cases) {
    const result = dataFile ? run(scenario.model, outside(dataFile)) : { outcome: solve(scenario) };
    assertPoint(result, point, id);
    if (!mayWarn) assert.deepEqual(result.outcome.warnings, [], id);
  }
});

test("line breaks in titles, text among notes and a far-off cell change no number", () => {
  // By NumPy's polyfit.
  const line = { a: 2.0380833, b: 2.9910833 };
  for (const [name, point] of Object.entries({
    newline: line,
    farcell: line,
    textcomma: { a: 1.125, b: 1 },
  }))
    assertPoint(run("y = a + b*x", outside(`files/${name}.xlsx`)), point, name);
});

test("every format gives the visible sheet that suits the model, less its hidden row and its mean", () => {
  for (const extension of ["xlsx", "xls", "ods"]) {
    const result = run("V = a + b*Day + c*Clock^2", lab(extension));
    assertPoint(result, { a: 1.125, b: 2 }, extension);
    assert.match(
      result.outcome.message,
      /“Mean”.*minutes since 9:00.*days since 2024-02-27.*“Decay”.*hidden.*: 1/,
    );
    assert.match(result.stderr, /^The workbook has several sheets.*\nRows that are hidden.*\n$/);
  }
});

test("a sheet can be named, and a tie between sheets is said", () => {
  assertPoint(run("Tensão = a + b*t", lab("ods")), { b: 3 }, "by its columns");
  assertPoint(run("V = a + b*t", lab("xls"), "--sheet", "old"), { b: 5 }, "hidden");
  assertPoint(run("Tensão = a + b*t", lab("xlsx"), "--sheet", "3"), { b: 3 }, "by number");
  assert.match(run("V = a*t", lab("xlsx"), "--sheet", "Dacay").stderr, /no sheet “Dacay”.*“Decay”/);
  assert.match(run("Clock = a*t", lab("xlsx")).outcome.warnings[0].message, /Several sheets suit/);
});

test("what instruments call .xls is read too", () => {
  const book = read(readFileSync(outside("files/old.xls")));
  for (const bookType of ["html", "xlml", "biff2"])
    assertPoint(
      run("y = a*x + b", write(book, { bookType, type: "buffer" })),
      { a: 2, b: 1 },
      bookType,
    );
});

test("a workbook that asks too much, or is damaged, is refused", () => {
  assert.match(run("y = a*x", WORKBOOKS["ods repeated cells"](1e9)).stderr, /too large/);
  assert.match(run("y = a*x", WORKBOOKS["xls cells"](2.5e6)).stderr, /too large/);
  assert.match(
    run("y = a*x", readFileSync(lab("xls")).subarray(0, 3_000)).stderr,
    /could not be read/,
  );
  for (const file of filesIn("fuzz/findings/workbook"))
    assert.ok([0, 2].includes(run("y = a*x", resolve(file)).status), file);
});
