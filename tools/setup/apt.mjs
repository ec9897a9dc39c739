// Debian's packages: the fallback where a tool cannot download its own binaries.

import { attempt, which } from "../shell.mjs";

/**
 * Installs packages if this is a Debian-like system and the user may, and says whether it did.
 * @param {string[]} packages
 * @returns {boolean}
 */
export function aptInstall(packages) {
  if (!which("apt-get")) return false;
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  /** @type {(args: string[]) => boolean} */
  const aptGet = (args) =>
    process.getuid?.() === 0
      ? attempt("apt-get", args, { env })
      : attempt("sudo", ["apt-get", ...args], { env });

  // One unreachable source fails the update while the others may still serve what is needed.
  aptGet(["update", "-qq"]);
  return aptGet(["install", "-y", "-qq", "--no-install-recommends", ...packages]);
}
