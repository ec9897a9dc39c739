// `npm run build`: sets up what is missing, and writes dist/.
// With `-- --quick` the engine compiles in seconds, and is larger and slower.

import { buildEngine } from "./build/engine.mjs";
import { buildSite } from "./build/site.mjs";
import { setUpPackages, unlinkTemporaryClone } from "./setup/packages.mjs";
import { setUpRust } from "./setup/rust.mjs";

setUpPackages();
setUpRust();
await buildEngine(process.argv.includes("--quick"));
await buildSite();
unlinkTemporaryClone();
