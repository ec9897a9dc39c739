// What a link loads before its first step, and how long that takes on a slow connection.

import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { openSite } from "../browse.mjs";
import { DIST } from "../build/site.mjs";
import { median, report } from "./measure.mjs";

const LINKS = {
  "The first screen": "",
  "A fit": "?preset=pulse",
  "A lesson with a fit, in Portuguese": "?lesson=linearising&lang=pt",
};
/** Megabits a second, and milliseconds for a round trip. */
const NETWORKS = /** @type {const} */ ([
  [1.6, 150],
  [9, 60],
]);
/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
};

/** @type {Map<string, Buffer>} */
const packed = new Map();
/** @type {Map<string, number>} */
const sent = new Map();
// A host that compresses, as course hosts do.
const server = createServer(({ url = "" }, response) => {
  const file = url.replace(/\?.*/, "").slice(1) || "index.html";
  const body = packed.get(file) ?? gzipSync(readFileSync(join(DIST, file)), { level: 9 });
  packed.set(file, body);
  sent.set(file, body.length / 1e3);
  const type = TYPES[extname(file)] ?? "application/octet-stream";
  response.writeHead(200, { "Content-Type": type, "Content-Encoding": "gzip" }).end(body);
});
await once(server.listen(0, "127.0.0.1"), "listening");
const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());

const { page, settle, close } = await openSite();
const devtools = await page.context().newCDPSession(page);
await devtools.send("Network.enable");

/**
 * Opens a link with an empty cache, and makes a step as soon as its picture is finished.
 * @param {string} query
 * @returns {Promise<number>} seconds from the first request
 */
async function firstStep(query) {
  await page.goto("about:blank");
  await devtools.send("Network.clearBrowserCache");
  sent.clear();
  await page.goto(`http://127.0.0.1:${port}/${query}`, { waitUntil: "commit" });
  const milliseconds = await page.evaluate(async () => {
    const scope = () => document.querySelector("opti-scope");
    while (!scope()?.shadowRoot?.querySelector('.map[aria-busy="false"]'))
      await new Promise(requestAnimationFrame);
    scope()?.step();
    return performance.now();
  });
  await settle();
  return milliseconds / 1e3;
}

for (const [name, query] of Object.entries(LINKS)) {
  await devtools.send("Network.emulateNetworkConditions", conditions(Infinity, 0));
  await firstStep(query);
  const total = [...sent.values()].reduce((sum, size) => sum + size);
  report(`${name}, gzipped`, `${total.toFixed(0)} KB`, "950 KB", total <= 950);
  report("", [...sent].map(([file, size]) => `${file} ${size.toFixed(0)}`).join(", "));
  for (const [megabits, latency] of NETWORKS) {
    await devtools.send("Network.emulateNetworkConditions", conditions(megabits, latency));
    const times = [await firstStep(query), await firstStep(query), await firstStep(query)];
    report(
      `  to the first step at ${megabits} Mbit/s, ${latency} ms`,
      `${median(times).toFixed(1)} s`,
    );
  }
}
await close();
server.close();

/**
 * @param {number} megabits
 * @param {number} latency
 * @returns {{ offline: boolean, latency: number, downloadThroughput: number, uploadThroughput: number }}
 */
function conditions(megabits, latency) {
  const bytes = megabits === Infinity ? -1 : (megabits * 1e6) / 8;
  return { offline: false, latency, downloadThroughput: bytes, uploadThroughput: bytes };
}
