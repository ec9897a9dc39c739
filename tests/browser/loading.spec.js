// The light engine that the page starts on, and the full one that comes when it is needed.

import { gzipSync } from "node:zlib";
import { expect, test } from "./support.js";

const FULL = "**/optiscope.wasm";

/** Keeps a file from arriving until the function that this gives is called. */
async function holdBack(page, file = FULL) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(file, (route) => released.then(() => route.continue()));
  return release;
}

test("the first screen plays to its end on 400 KB, gzipped", async ({ playground, page }) => {
  const bodies = [];
  page.on("response", (response) => bodies.push(response.body()));
  await playground.open();
  await playground.finish();
  await expect(playground.narration).toContainText("Converged");
  const sizes = (await Promise.all(bodies)).map((body) => gzipSync(body).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(400_000);
});

test("functions need no full engine, and a table says that it is missing", async ({
  playground,
  page,
}) => {
  await page.route(FULL, (route) => route.fulfill({ status: 404 }));
  await playground.open({ preset: "three-constraints", method: "cma-es,bfgs" });
  await page.getByLabel("Problem", { exact: true }).last().selectOption("nine-roots");
  await playground.press("Step");
  await expect(page.getByRole("alert")).toHaveCount(0);

  await playground.button("Fit").click();
  await expect(page.getByRole("alert")).toContainText(/optiscope\.wasm is served.*404/);
  await page.unroute(FULL);
  await playground.button("Fit").click();
  await expect(playground.button("Skip to the result")).toBeVisible();
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("a fit shows nothing else while it waits, and keeps the commands given meanwhile", async ({
  playground,
  page,
}) => {
  const release = await holdBack(page);
  await Promise.all([page.waitForRequest(FULL), page.goto("/?preset=pulse")]);
  await page.locator("opti-scope").evaluate((scope) => (scope.position = 3));
  await expect(page.getByText("Loading…")).toBeVisible();
  await expect(playground.map).toHaveCount(0);

  release();
  await expect(playground.scrubber).toHaveValue("3");
  await expect(playground.button("Fit")).toHaveAttribute("aria-current", "page");
});

test("Compare says that it is loading, and gives way to a later choice", async ({
  playground,
  page,
}) => {
  const release = await holdBack(page);
  await playground.open();
  await playground.button("Compare").click();
  await expect(page.getByRole("status").filter({ hasText: "Loading…" })).toBeVisible();
  await playground.button("Fit").click();

  release();
  await expect(playground.button("Skip to the result")).toBeVisible();
  await expect(page.locator("opti-compare")).toHaveCount(0);
});

test("the lessons give way to a later choice too", async ({ playground, page }) => {
  const release = await holdBack(page, "**/site-gallery.js");
  await playground.open();
  await playground.button("Lessons").click();
  await playground.button("Fit").click();
  await expect(playground.button("Skip to the result")).toBeVisible();

  release();
  await page.evaluate(() => import("/site-gallery.js").then(() => {}));
  await playground.settle();
  await expect(playground.button("Fit")).toHaveAttribute("aria-current", "page");
});

test("a run that began on the light engine goes on, and exports, beside the full one", async ({
  playground,
  page,
}) => {
  await playground.open({ preset: "six-hump-camel", step: 4 });
  const before = await playground.picture();
  await Promise.all([page.waitForResponse(FULL), playground.button("Basins").hover()]);
  await playground.press("Step");
  await playground.press("Back");
  await expect.poll(() => playground.picture()).toBe(before);

  await playground.button("Basins").click();
  await expect(page.locator(".legend")).toContainText("(0.0898, −0.713), f = −1.03");
  await playground.button("Export").click();
  expect(await playground.download("Picture (SVG)")).toMatch(/optiscope\.svg$/);
});

for (const [name, answer] of Object.entries({
  missing: { status: 404 },
  "answered with a page": { body: "<!doctype html><title>Sign in</title><p>Please sign in.</p>" },
})) {
  test(`the full engine stands in if the light one is ${name}`, async ({ playground, page }) => {
    await page.route("**/optiscope-light.bin", (route) => route.fulfill(answer));
    await playground.open();
    await playground.press("Step");
    await expect(playground.narration).toContainText("The reflected point");
  });
}
