// `npm start`: builds the site and serves it.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import "./build.mjs";
import { DIST } from "./build/site.mjs";

await import(pathToFileURL(join(DIST, "cli.js")).href);
