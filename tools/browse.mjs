// The built site, served and open in Chromium: for the benchmarks and the README's picture.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { DIST } from "./build/site.mjs";
import { chromiumOptions, setUpChromium } from "./setup/browser.mjs";

/**
 * @param {number} [deviceScaleFactor]
 * @returns {Promise<{ page: import("@playwright/test").Page, address: string, settle: () => Promise<void>, close: () => Promise<void> }>}
 */
export async function openSite(deviceScaleFactor = 1) {
  await setUpChromium();
  const server = spawn(process.execPath, [join(DIST, "cli.js"), "--port", "0"]);
  process.on("exit", () => server.kill());
  const address = /http\S+/.exec(String(await once(server.stdout, "data")))?.[0] ?? "";
  const browser = await chromium.launch(chromiumOptions());
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, deviceScaleFactor });
  const settle = async () => {
    await page.waitForTimeout(200);
    await page.locator('.map[aria-busy="false"]').waitFor();
  };
  const close = async () => {
    await browser.close();
    server.kill();
  };
  return { page, address, settle, close };
}
