// Serves dist/ to this machine alone.

import { root } from "./shell.mjs";

/**
 * Takes the next free port if `port` is in use.
 * @param {number} port
 * @returns {Promise<{ address: string, close: () => Promise<void> }>}
 */
export async function serve(port) {
  const { preview } = await import("vite");
  const server = await preview({
    root,
    configFile: false,
    appType: "mpa",
    logLevel: "warn",
    preview: { host: "127.0.0.1", port },
  });
  return { address: server.resolvedUrls?.local[0] ?? "", close: () => server.close() };
}
