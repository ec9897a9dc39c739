// `npm run bench`: the product beside its peers, on the same work, in one run.
// `npm run bench -- engine` runs one part alone: engine, scaling, loading or page.

import { cpus } from "node:os";
import "./build.mjs";
import { announce } from "./shell.mjs";

const chosen = process.argv.slice(2);
console.log(`\n${cpus().length} × ${cpus()[0]?.model}, Node ${process.versions.node}`);
for (const part of ["engine", "scaling", "loading", "page"].filter(
  (part) => chosen.length === 0 || chosen.includes(part),
)) {
  announce(part);
  await import(`./bench/${part}.mjs`);
}
