// Nothing that the product says lacks its words, in either language.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import instantiate, { catalogue, study } from "#wasm";
import { init, steps } from "optiscope";
import { everyRun, filesIn } from "./support.js";

await Promise.all([init(), instantiate({ module_or_path: readFileSync("dist/optiscope.wasm") })]);

function flattened(tree, prefix) {
  return Object.entries(tree).flatMap(([key, value]) =>
    typeof value === "string" ? [[prefix + key, value]] : flattened(value, `${prefix}${key}.`),
  );
}

function sentences(files) {
  const prefix = (file) =>
    file.endsWith("all-methods.json") ? "*." : (/methods\/(.+\.)json/.exec(file)?.[1] ?? "");
  return new Map(
    files
      .filter((file) => file.endsWith(".json"))
      .flatMap((file) => flattened(JSON.parse(readFileSync(file)), prefix(file))),
  );
}

const english = sentences([...filesIn("src/message/en"), ...filesIn("www/messages/en")]);
const slots = (sentence) => [...new Set(sentence?.match(/(?<={)\w+(?=})/g))].sort();
const wording = (method, ...keys) =>
  [method, "*"].flatMap((id) => keys.map((key) => english.get(`${id}.${key}`))).find(Boolean);

test("Portuguese has every sentence, with the same slots", () => {
  const portuguese = sentences(filesIn("www/messages/pt"));
  assert.deepEqual([...portuguese.keys()].sort(), [...english.keys()].sort());
  for (const [key, sentence] of english)
    assert.deepEqual(slots(portuguese.get(key)), slots(sentence), key);
});

test("every key that the source spells out is in the catalogue", () => {
  const keysIn = (folder, extension, pattern) =>
    filesIn(folder)
      .filter((file) => file.endsWith(extension))
      .flatMap((file) => readFileSync(file, "utf8").match(pattern) ?? []);
  const keys = [
    ...keysIn(
      "src",
      ".rs",
      /(?<=")(formula|unknown|input|table|data|study|link|unsuited|stop|found|fit)\.[a-z.-]*[a-z](?=")/g,
    ),
    ...keysIn("www", ".ts", /(?<=\bt\(")[^"]+/g),
  ];
  assert.ok(keys.length > 250);
  assert.deepEqual(
    keys.filter((key) => !english.has(key)),
    [],
  );
});

test("every method, option, preset and setting has its name", () => {
  const { methods, presets, experiments } = catalogue();
  const studies = presets.filter(({ group }) => group === "study").map(({ id }) => study(id));
  const names = (options) =>
    options.flatMap(({ name, choices = [] }) => [
      name,
      ...choices.map((choice) => `${name}.${choice}`),
    ]);
  for (const { id, pseudocode, options, gauges } of methods) {
    const keys = [
      "name",
      "idea",
      "source",
      ...pseudocode.map((line) => `line.${line}`),
      ...names(options).map((name) => `option.${name}`),
      ...gauges.map(({ name }) => `gauge.${name}`),
    ];
    assert.deepEqual(
      keys.filter((key) => !wording(id, key)),
      [],
      id,
    );
  }
  const keys = [
    ...presets.map(({ id }) => `preset.${id}`),
    ...presets
      .filter(({ group }) => ["fit", "likelihood", "study"].includes(group))
      .map(({ id }) => `about.${id}`),
    ...studies.flatMap(({ settings }) => names(settings)).map((name) => `setting.${name}`),
    ...experiments.map((id) => `experiment.${id}-about`),
  ];
  assert.deepEqual(
    keys.filter((key) => !english.has(key)),
    [],
  );
});

test("every step has a sentence that its numbers fill, and every shape a name", () => {
  const presets = [
    "rosenbrock",
    "sine-valley",
    "multinomial",
    "three-constraints",
    "three-curves-on-an-edge",
    "cosine-in-a-box",
    "flow-meter",
    "errors-by-speed",
    ...catalogue()
      .presets.filter(({ group }) => ["linear", "integer"].includes(group))
      .map(({ id }) => id),
  ];
  const awkward = [
    { minimize: "x + y" },
    { minimize: "x", subjectTo: ["x + y = 1", "2x + 2y = 2", "x - y = 0", "x + 3y >= 2"] },
    { maximize: "x", subjectTo: ["3x - 5y = 1"], integer: ["x", "y"] },
    { minimize: "x - ln(x) + y^2", start: { x: 5 } },
    { preset: "sphere", options: { annealing: { runs: 2, tolerance: 0.9 } } },
  ];
  const problems = [...presets.map((preset) => ({ preset })), ...awkward];
  for (const run of everyRun(problems.map((problem) => ({ ...problem, maxEvaluations: 1200 })))) {
    for (const { action, verdict, numbers, texts = {}, shapes } of steps(run)) {
      const sentence =
        action === "stop" ? "." : wording(run.method, `say.${action}.${verdict}`, `say.${action}`);
      assert.ok(
        sentence &&
          slots(sentence).every((slot) => slot === "f" || slot in numbers || slot in texts),
        `${run.method} ${action}.${verdict}`,
      );
      for (const { id, role } of shapes)
        assert.ok(wording(run.method, `shape.${id}.${role}`, `shape.${id}`), `${run.method} ${id}`);
    }
  }
});

test("every step reads its method's gauges, and they fill the summary of a stretch", () => {
  const { methods } = catalogue();
  const presets = [
    "rosenbrock",
    "sine-valley",
    "multinomial",
    "flow-meter",
    "errors-by-speed",
    "telfa",
  ];
  const runs = everyRun(presets.map((preset) => ({ preset, maxIterations: 3 })));
  for (const run of [...runs, { preset: "diet", method: "linear-simplex" }]) {
    const declared = methods
      .find(({ id }) => id === run.method)
      .gauges.flatMap(({ name, threshold }) => (threshold ? [name, threshold] : [name]));
    const summary = wording(run.method, "say.stretch");
    assert.deepEqual(
      slots(summary).filter((slot) => !["iteration", "f", ...declared].includes(slot)),
      [],
      run.method,
    );
    for (const { action, gauges } of steps(run))
      assert.deepEqual(Object.keys(gauges), declared, `${run.method} ${action}`);
  }
});
