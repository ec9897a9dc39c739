// `npm run build`: sets up what is missing, and writes dist/.
// With `-- --quick`, or OPTISCOPE_QUICK set, the engine compiles in seconds, and is larger and slower.

import { buildEngine } from "./build/engine.mjs";
import { buildSite } from "./build/site.mjs";
import { setUpPackages, unlinkTemporaryClone } from "./setup/packages.mjs";
import { setUpRust } from "./setup/rust.mjs";

setUpPackages();
setUpRust();
await buildEngine(process.argv.includes("--quick") || "OPTISCOPE_QUICK" in process.env);
await buildSite();
unlinkTemporaryClone();
