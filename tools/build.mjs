// `npm run build`: sets up what is missing, and writes dist/.

import { buildEngines } from "./build/engine.mjs";
import { buildSite } from "./build/site.mjs";
import { setUpPackages } from "./setup/packages.mjs";
import { setUpRust } from "./setup/rust.mjs";

setUpPackages();
setUpRust();
await buildEngines();
await buildSite();
