// Running other programs from the project's root.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** Tools that take minutes to make live outside the checkout, so that every clone shares them. */
export const cache = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "optiscope");

/** @typedef {import("node:child_process").SpawnSyncOptions} Options */

/**
 * Runs a command in view of the user, and says whether it succeeded.
 * @param {string} command
 * @param {string[]} args
 * @param {Options} [options]
 * @returns {boolean}
 */
export function attempt(command, args, options) {
  return spawnSync(command, args, { cwd: root, stdio: "inherit", ...options }).status === 0;
}

/**
 * Runs a command that has to succeed.
 * @param {string} command
 * @param {string[]} args
 * @param {Options} [options]
 * @returns {void}
 */
export function run(command, args, options) {
  if (!attempt(command, args, options)) fail(`This failed: ${command} ${args.join(" ")}`);
}

/**
 * What a command prints, or nothing if it is missing or fails.
 * @param {string} command
 * @param {string[]} args
 * @returns {string | undefined}
 */
export function output(command, args) {
  const { status, stdout } = spawnSync(command, args, {
    cwd: root,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  return status === 0 ? stdout.trim() : undefined;
}

/**
 * Runs a script from an installed npm package.
 * @param {string} script its path below node_modules
 * @param {string[]} args
 * @returns {void}
 */
export function runPackage(script, args) {
  run(process.execPath, [join("node_modules", script), ...args]);
}

/**
 * @param {string} name
 * @returns {string | undefined} the program's full path, if it is on PATH
 */
export function which(name) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

/**
 * @param {string} folder
 * @returns {void}
 */
export function putFirstOnPath(folder) {
  process.env.PATH = folder + delimiter + (process.env.PATH ?? "");
}

/**
 * @param {string} activity
 * @returns {void}
 */
export function announce(activity) {
  console.log(`\n▸ ${activity}`);
}

/**
 * @param {string} reason
 * @returns {never}
 */
export function fail(reason) {
  console.error(`\n${reason}`);
  process.exit(1);
}
