// The one-file edition carries the engine inside the page. This must run before the element does.

import { init } from "./load.js";

const embedded = document.getElementById("optiscope-wasm")?.textContent;
if (embedded) {
  // If this fails, the element is given the same failure, and shows it.
  init(Uint8Array.from(atob(embedded), (byte) => byte.charCodeAt(0))).catch(() => undefined);
}
