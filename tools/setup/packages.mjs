// The npm packages, installed again only when the lock file has changed.

import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  unlinkSync,
} from "node:fs";
import { basename, join } from "node:path";
import { announce, fail, root, run } from "../shell.mjs";

/** @returns {void} */
export function setUpPackages() {
  const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
  // What Vite and ESLint both accept.
  const isSupported = major >= 24 || (major === 22 && minor >= 13) || (major === 20 && minor >= 19);
  if (!isSupported) {
    fail(
      `Building needs Node 20.19, 22.13, or 24 and later. This is Node ${process.versions.node}.`,
    );
  }

  const wanted = join(root, "package-lock.json");
  const installed = join(root, "node_modules", ".installed-lock.json");
  if (existsSync(installed) && readFileSync(installed).equals(readFileSync(wanted))) return;
  // When npm installs from git, it has just put them there, and is still using the folder.
  if (process.env.npm_lifecycle_event === "prepare" && existsSync(join(root, "node_modules/vite")))
    return;
  announce("Installing npm packages");
  // An `npm install -g` that led here hands down its settings, and `npm ci` refuses to be global.
  const here = ["--no-global", "--location=project", "--prefix=.", "--no-dry-run"];
  // On Windows, npm is a batch file, which only a shell can start.
  run("npm", ["ci", "--include=dev", "--ignore-scripts", ...here], {
    shell: process.platform === "win32",
  });
  copyFileSync(wanted, installed);
}

/**
 * To build a git package for `npm install -g`, npm makes a temporary clone and, by a fault of its
 * own, links the package's global folder to it. It would then unpack into the link and delete the
 * clone. This puts an empty folder back in the link's place.
 * @returns {void}
 */
export function unlinkTemporaryClone() {
  const { npm_config_global: isGlobal, npm_config_global_prefix: prefix = "" } = process.env;
  // This is set while npm is still making the link.
  const isLinking = "_PACOTE_NO_PREPARE_" in process.env;
  if (isGlobal !== "true" || isLinking || !basename(root).startsWith("git-clone")) return;
  const installed = join(
    prefix,
    process.platform === "win32" ? "" : "lib",
    "node_modules/optiscope",
  );
  if (!existsSync(installed) || realpathSync(installed) !== realpathSync(root)) return;
  unlinkSync(installed);
  mkdirSync(installed);
}
