// Takes the README's picture from the built site.

import { join } from "node:path";
import { openSite } from "./browse.mjs";
import { root } from "./shell.mjs";

const { page, address, settle, close } = await openSite(1.25);
const options = JSON.stringify({
  "nelder-mead": {
    simplex: [
      [-1.5, 0],
      [-1, -0.6],
      [-0.6, 0.1],
    ],
  },
});
await page.goto(`${address}?preset=rosenbrock&options=${encodeURIComponent(options)}&step=3`);
await settle();
await page.screenshot({ path: join(root, "docs/playground.png") });
await close();
