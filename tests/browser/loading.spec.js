// Loading the engine, and the parts of the page that come on demand.

import { gzipSync } from "node:zlib";
import { expect, test } from "./support.js";

/** Keeps a file from arriving until the function that this gives is called. */
async function holdBack(page, file) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(file, (route) => released.then(() => route.continue()));
  return release;
}

test("the first screen plays to its end on 950 KB, gzipped", async ({ playground, page }) => {
  test.fail(true, "The target is missed. docs/performance.md says by how much, and why.");
  const bodies = [];
  page.on("response", (response) => bodies.push(response.body()));
  await playground.open();
  await playground.finish();
  await expect(playground.narration).toContainText("Converged");
  const sizes = (await Promise.all(bodies)).map((body) => gzipSync(body).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(950_000);
});

test("the engine is asked for with the scripts, and its progress is shown", async ({ page }) => {
  const [releaseScript, releaseEngine] = [
    await holdBack(page, /opti-scope\.js/),
    await holdBack(page, /\.wasm/),
  ];
  const asked = [];
  page.on("request", (request) => request.url().includes(".wasm") && asked.push(request));
  await page.goto("/", { waitUntil: "commit" });
  await expect.poll(() => asked.length).toBe(1);
  await expect(page.getByRole("progressbar", { name: "Optiscope" })).toBeVisible();
  releaseScript();
  await expect(page.getByRole("progressbar", { name: "Loading…" })).toBeVisible();
  releaseEngine();
  await expect(page.locator(".narration")).toBeVisible();
  expect(asked).toHaveLength(1);
});

test("Compare says that it is loading, and gives way to a later choice", async ({
  playground,
  page,
}) => {
  const release = await holdBack(page, "**/parts/compare-*.js");
  await playground.open();
  await playground.button("Compare").click();
  await expect(page.getByRole("status").filter({ hasText: "Loading…" })).toBeVisible();
  await playground.button("Fit").click();

  release();
  await expect(playground.button("Skip to the result")).toBeVisible();
  await expect(page.locator("opti-compare")).toHaveCount(0);
});

test("the lessons give way to a later choice too", async ({ playground, page }) => {
  const release = await holdBack(page, "**/parts/gallery-*.js");
  await playground.open();
  await playground.button("Lessons").click();
  await playground.button("Fit").click();
  await expect(playground.button("Skip to the result")).toBeVisible();

  const [response] = await Promise.all([page.waitForResponse(/gallery/), release()]);
  await page.evaluate((address) => import(address).then(() => {}), response.url());
  await playground.settle();
  await expect(playground.button("Fit")).toHaveAttribute("aria-current", "page");
});
