import { defineConfig } from "@playwright/test";
import { chromiumOptions } from "./tools/setup/browser.mjs";

export default defineConfig({
  testDir: "tests/browser",
  fullyParallel: true,
  workers: 2,
  forbidOnly: true,
  // Generous, because these are no speed tests and a build machine may be slow.
  timeout: 180_000,
  expect: { timeout: 30_000 },
  reporter: "dot",
  use: { viewport: { width: 1280, height: 720 }, launchOptions: chromiumOptions() },
});
