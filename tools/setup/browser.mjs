// Chromium for the browser tests and the benchmarks, and Firefox and WebKit for other opinions.

import { existsSync } from "node:fs";
import { announce, attempt, fail, which } from "../shell.mjs";
import { aptInstall } from "./apt.mjs";

const DOWNLOAD_PATIENCE_MS = 180_000;

/** @returns {string | undefined} */
function installedBrowser() {
  const onPath = ["chromium", "chromium-browser", "google-chrome"].map(which);
  const onMac = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";
  return [...onPath, onMac].find((path) => path && existsSync(path));
}

/**
 * Finds or fetches a browser, and leaves its path in the environment as CHROMIUM.
 * @returns {Promise<void>}
 */
export async function setUpChromium() {
  const { chromium } = await import("@playwright/test");
  /** @type {() => string | undefined} */
  const find = () =>
    [process.env.CHROMIUM, installedBrowser(), chromium.executablePath()].find(
      (path) => path && existsSync(path),
    );

  if (!find()) {
    announce("Fetching Chromium for the browser tests");
    const download = ["node_modules/@playwright/test/cli.js", "install", "chromium"];
    // Debian's package comes first where it needs no password: it brings its system libraries.
    const installed = process.getuid?.() === 0 && aptInstall(["chromium", "fonts-liberation"]);
    if (!installed && !attempt(process.execPath, download, { timeout: DOWNLOAD_PATIENCE_MS })) {
      aptInstall(["chromium", "fonts-liberation"]);
    }
  }
  process.env.CHROMIUM =
    find() ??
    fail("No browser was found. Install Chromium or Chrome, or set CHROMIUM to its path.");
}

/**
 * How to start Chromium so that it calls nothing but the pages that it is shown.
 * @returns {{ executablePath: string | undefined, args: string[] }}
 */
export function chromiumOptions() {
  const quiet = ["gpu", "quic", "background-networking", "component-update", "sync"];
  return {
    executablePath: process.env.CHROMIUM ?? installedBrowser(),
    args: ["--no-first-run", ...quiet.map((feature) => `--disable-${feature}`)],
  };
}

/**
 * Finds or fetches Firefox, and leaves its path in the environment as FIREFOX. Without one, its
 * test says that it was skipped.
 * @returns {void}
 */
export function setUpFirefox() {
  const onMac = "/Applications/Firefox.app/Contents/MacOS/firefox";
  const find = () =>
    [process.env.FIREFOX, which("firefox-esr"), which("firefox"), onMac].find(
      (path) => path && existsSync(path),
    );
  if (!find()) {
    announce("Fetching Firefox for the browser tests");
    aptInstall(["firefox-esr"]);
  }
  process.env.FIREFOX = find() ?? "";
}

/**
 * The same for WebKitGTK's driver, as WEBKIT. It needs a display, which xvfb gives.
 * @returns {void}
 */
export function setUpWebKit() {
  const find = () => which("xvfb-run") && (process.env.WEBKIT || which("WebKitWebDriver"));
  if (!find() && which("apt-get")) {
    announce("Fetching WebKit for the browser tests");
    aptInstall(["webkit2gtk-driver", "xvfb", "xauth"]);
  }
  process.env.WEBKIT = find() ?? "";
}
