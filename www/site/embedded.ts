// The one-file edition carries the engine inside the page. This must run before the element does.

import { init } from "../engine/load.js";

const embedded = document.getElementById("optiscope-wasm")?.textContent;

/** The page as it was opened, from which it can make copies of itself. */
export const ownSource = embedded
  ? `<!doctype html>\n${document.documentElement.outerHTML.replace(/ data-start="\w+"/, "")}`
  : undefined;

if (embedded) {
  // If this fails, the element is given the same failure, and shows it.
  init(Uint8Array.from(atob(embedded), (byte) => byte.charCodeAt(0))).catch(() => undefined);
}
