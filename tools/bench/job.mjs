// One job of a given size, in a process of its own so that its memory can be capped and measured.

import { DECAY, decayTable, race } from "./measure.mjs";
import { memory, packLink, solve, unpackLink } from "./shipped.mjs";

/** @type {(scenario: object) => () => unknown} */
const solving = (scenario) => {
  const json = JSON.stringify({ seed: 1, ...scenario });
  return () => solve(json);
};

/** @type {(data: string) => () => unknown} */
const line = (data) => solving({ model: "y = a*x + b", data });
/** @type {(length: number, text: (i: number) => string) => string[]} */
const each = (length, text) => Array.from({ length }, (_, i) => text(i));

/** @type {Record<string, (size: number) => () => unknown>} */
const JOBS = {
  rows: (size) => solving({ ...DECAY, data: size > 1e6 ? "1,2\n".repeat(size) : decayTable(size) }),
  "dated rows": (size) =>
    line(`x,y\n${each(size, (i) => `${new Date(6e4 * i).toISOString()},${i % 7}`).join("\n")}`),
  "listed points": (size) => line(`[${each(size, (i) => `(${i}, ${i % 7})`).join(", ")}]`),
  "values in a row": (size) =>
    line(`x,${each(size, String).join()}\ny,${each(size, (i) => String(i % 7)).join()}`),
  "formula terms": (size) =>
    solving({
      minimize: Array.from({ length: size }, (_, i) => `(x - ${i})^2`).join(" + "),
      maxEvaluations: 50,
    }),
  nesting: (size) => solving({ minimize: `${"(".repeat(size)}x${")".repeat(size)}^2` }),
  variables: (size) =>
    solving({ preset: "sphere", dimension: size, method: "aba", maxEvaluations: 2_000 }),
  population: (population) =>
    solving({
      preset: "rastrigin",
      method: "aba",
      options: { aba: { population, tolerance: 0 } },
      maxIterations: 50,
    }),
  "table bytes": (size) => solving({ ...DECAY, data: "9".repeat(size) }),
  "link bytes": (size) => {
    const link = `v1.${packLink("{}")}.${packLink(`{"data":"${size > 1e7 ? " ".repeat(size) : decayTable(size / 16).replaceAll("\n", ";")}"}`)}`;
    return () => unpackLink(link);
  },
};

const [name = "", size = ""] = process.argv.slice(2);
const [before, work] = [memory.buffer.byteLength, JOBS[name]?.(Number(size)) ?? process.abort];
const began = performance.now();
try {
  work();
  const megabytes = (memory.buffer.byteLength - before) / 1e6;
  console.log(JSON.stringify({ milliseconds: race(work)[0], megabytes }));
} catch (error) {
  if (!(error instanceof Error && "field" in error)) throw error;
  console.log(JSON.stringify({ milliseconds: performance.now() - began, refusal: error.message }));
}
