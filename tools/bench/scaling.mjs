// Below each limit, time and memory grow no faster than the job. Past it comes a quick refusal.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { report } from "./measure.mjs";

const CAP_MB = 512;
const CAP_MS = 20_000;
/** Ten times the job may take this many times as much: caches and allocation are not quite linear. */
const ALLOWED_GROWTH = 13;

/**
 * @param {string} name
 * @param {number} size
 * @returns {{ milliseconds: number, megabytes: number, refusal?: string }}
 */
function job(name, size) {
  const caps = [`--max-old-space-size=${CAP_MB}`, `--wasm-max-mem-pages=${16 * CAP_MB}`];
  const script = fileURLToPath(new URL("job.mjs", import.meta.url));
  return JSON.parse(
    execFileSync(process.execPath, [...caps, script, name, String(size)], {
      timeout: CAP_MS,
      encoding: "utf8",
    }),
  );
}

for (const [name, usual] of Object.entries({
  rows: 10_000,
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
