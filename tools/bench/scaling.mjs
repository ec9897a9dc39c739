// Below each limit, time and memory grow no faster than the job. Past it comes a quick refusal.

import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { report } from "./measure.mjs";
import { WORKBOOKS } from "./workbooks.mjs";

const CAP_MB = 512;
const CAP_MS = 20_000;
/** Ten times the job may take this many times as much: caches and allocation are not quite linear. */
const ALLOWED_GROWTH = 13;
const CAPS = [`--max-old-space-size=${CAP_MB}`, `--wasm-max-mem-pages=${16 * CAP_MB}`];

/**
 * @param {string} name
 * @param {number} size
 * @returns {{ milliseconds: number, megabytes: number, refusal?: string }}
 */
function job(name, size) {
  const script = fileURLToPath(new URL("job.mjs", import.meta.url));
  return JSON.parse(
    execFileSync(process.execPath, [...CAPS, script, name, String(size)], {
      timeout: CAP_MS,
      encoding: "utf8",
    }),
  );
}

for (const [name, usual] of Object.entries({
  rows: 10_000,
  "dated rows": 10_000,
  "listed points": 10_000,
  "values in a row": 10_000,
  "formula terms": 1_000,
  variables: 100,
  population: 200,
  "link bytes": 160_000,
})) {
  const [small, large] = [job(name, usual), job(name, 10 * usual)];
  // Memory comes in steps, so less than a megabyte counts as one.
  const [time, room] = [
    large.milliseconds / small.milliseconds,
    Math.max(1, large.megabytes) / Math.max(1, small.megabytes),
  ];
  const measured = `time ${time.toFixed(1)}× (${large.milliseconds.toFixed(0)} ms), memory ${room.toFixed(1)}× (${large.megabytes.toFixed(1)} MB)`;
  report(
    `${name}: ${usual} to ${10 * usual}`,
    measured,
    "linear",
    Math.max(time, room) <= ALLOWED_GROWTH,
  );
}

const PAST_LIMITS = {
  rows: 2e6,
  "dated rows": 1.2e6,
  "listed points": 2e6,
  "values in a row": 2e6,
  "formula terms": 1e5,
  nesting: 1e5,
  variables: 1e6,
  population: 1e9,
  "table bytes": 6e7,
  "link bytes": 1e8,
};
for (const [name, size] of Object.entries(PAST_LIMITS)) {
  const { milliseconds, refusal } = job(name, size);
  report(
    `${name}: ${size}`,
    `${refusal ? "refused" : "accepted"} in ${milliseconds.toFixed(0)} ms`,
    `refusal under ${CAP_MB} MB`,
    refusal !== undefined,
  );
}

/**
 * Workbooks are read outside the engine, so these go through the command.
 * @param {string} name
 * @param {number} size
 * @returns {{ milliseconds: number, status: number | null, stderr: string }}
 */
function workbookJob(name, size) {
  const folder = mkdtempSync(join(tmpdir(), "optiscope-"));
  writeFileSync(join(folder, "line.json"), JSON.stringify({ model: "y = a*x + b" }));
  writeFileSync(join(folder, "book"), WORKBOOKS[name]?.(size) ?? "");
  const command = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
  const began = performance.now();
  const { status, stderr } = spawnSync(
    process.execPath,
    [...CAPS, command, "run", "line.json", "--data", "book"],
    { cwd: folder, timeout: CAP_MS, encoding: "utf8" },
  );
  const milliseconds = performance.now() - began;
  rmSync(folder, { recursive: true });
  return { milliseconds, status, stderr };
}

for (const [name, [usual = 0, large = 0, allowed = 0]] of Object.entries({
  "xlsx rows": [6_000, 60_000, ALLOWED_GROWTH],
  "xls rows": [6_000, 60_000, ALLOWED_GROWTH],
  "ods rows": [6_000, 60_000, ALLOWED_GROWTH],
  "xlsx far cell": [10, 1_048_576, 1.5],
})) {
  const [first, second] = [workbookJob(name, usual), workbookJob(name, large)];
  const growth = second.milliseconds / first.milliseconds;
  report(
    `${name}: ${usual} to ${large}`,
    `time ${growth.toFixed(1)}× (${second.milliseconds.toFixed(0)} ms)`,
    `at most ${allowed}×`,
    second.status === 0 && growth <= allowed,
  );
}

for (const [name, size] of Object.entries({
  "xlsx unpacked bytes": 4e8,
  "xlsx cells": 5e6,
  "xls cells": 2.5e6,
  "ods unpacked bytes": 4e8,
  "ods repeated cells": 1e9,
})) {
  const { milliseconds, stderr } = workbookJob(name, size);
  const isRefused = stderr.includes("too large");
  report(
    `${name}: ${size}`,
    `${isRefused ? "refused" : "not refused"} in ${milliseconds.toFixed(0)} ms`,
    `refusal under ${CAP_MB} MB`,
    isRefused,
  );
}
