// The npm packages, installed again only when the lock file has changed.

import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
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
