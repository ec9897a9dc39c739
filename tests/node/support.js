import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { solve } from "optiscope";

export const METHODS = readdirSync("www/messages/en/methods").map((file) =>
  file.replace(".json", ""),
);

export const filesIn = (folder) =>
  readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`);

/** Each problem once for each method that suits it. */
export function everyRun(problems) {
  const suits = (scenario) => {
    try {
      return Boolean(solve({ ...scenario, maxEvaluations: 1 }));
    } catch (error) {
      if (!error.reason?.key.startsWith("unsuited.")) throw error;
      return false;
    }
  };
  return problems
    .flatMap((problem) => METHODS.map((method) => ({ seed: 1, ...problem, method })))
    .filter(suits);
}

/** A folder outside the checkout with these files in it, which is removed after the tests. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "optiscope-"));
  after(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

export function output(command, args, options) {
  return execFileSync(command, args, {
    encoding: "utf8",
    stdio: "pipe",
    maxBuffer: 1e8,
    ...options,
  });
}

/** On Windows npm is a batch file, which only a shell can start, and a shell needs paths quoted. */
export function npm(args, options) {
  if (process.platform !== "win32") return output("npm", args, options);
  return output(
    "npm",
    args.map((arg) => `"${arg}"`),
    { ...options, shell: true },
  );
}
