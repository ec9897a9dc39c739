// What course hosts, their caches and older browsers do to the page.

import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, host, test } from "./support.js";

const estimates = (page) => page.locator(".estimates");
const links = (page) =>
  page.locator("dialog input[readonly]").evaluateAll((all) => all.map(({ value }) => value));

test("a host's own parameters and fragments leave the offline file's scene alone", async ({
  playground,
  page,
}) => {
  await playground.open({ preset: "rastrigin", step: 4 });
  await playground.button("Share").click();
  const file = pathToFileURL(await playground.download("Download an offline file")).href;
  for (const added of ["?embed=1", "?verifier=a1&wrap=1&version=7#section-2"]) {
    await page.goto(file + added);
    await expect(playground.field("Problem")).toHaveValue("rastrigin");
    await expect(playground.scrubber).toHaveValue("4");
  }
  await playground.press("Step");
  await expect(page).toHaveURL(/\?verifier=a1&wrap=1#v/);
  await page.goto(`${file}?embed=1&preset=sphere`);
  await expect(playground.field("Problem")).toHaveValue("sphere");
  await playground.button("Share").click();
  await expect(page.locator("dialog")).toContainText("only on your computer");
});

test("in a frame that forbids scripts, the page says what to do", async ({ page }) => {
  const frames = ["/", "/optiscope.html"].map((src) => `<iframe sandbox src="${src}"></iframe>`);
  await page.route("**/course", (route) =>
    route.fulfill({ contentType: "text/html", body: frames.join("") }),
  );
  await page.goto("/course");
  for (const frame of page.frames().slice(1))
    await expect(frame.getByText(/download the file and open it/)).toBeVisible();
  expect(page.frames()).toHaveLength(3);
});

for (const [part, query, shown] of [
  [".wasm", "preset=pulse&step=999", "9.89736"],
  ["parts/fit-", "preset=pulse&step=999", "9.89736"],
  ["parts/lesson-", "lesson=saddle", "Newton"],
  ["parts/compare-", "experiment=cooling", "Success"],
]) {
  test(`a scene that could not open without ${part} opens after a reload`, async ({ page }) => {
    const isPart = (address) => address.href.includes(part);
    await page.route(isPart, (route) => route.fulfill({ status: 503 }));
    await page.goto(`/?${query}`);
    await expect(page.getByRole("alert")).toContainText("could not");
    // Long enough for the address to be rewritten, if it were going to be.
    await page.waitForTimeout(600);
    await page.unroute(isPart);
    await page.reload();
    await expect(page.locator(".app:visible")).toContainText(shown);
    await expect(page.locator(".narration:visible", { hasText: "first simplex" })).toHaveCount(0);
  });
}

test("a link that was refused survives a reload, and work on the stand-in", async ({
  playground,
  page,
}) => {
  await playground.open({ preset: "rastrigan" });
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("rastrigan");
  await playground.press("Step");
  await expect(page).toHaveURL(/#v/);
  await page.goBack();
  await expect(page).toHaveURL(/preset=rastrigan/);
});

test.describe("a new release under a warm cache", () => {
  const TYPES = { js: "text/javascript", css: "text/css", wasm: "application/wasm" };
  const RELEASE = /\?v=(\w+)/.exec(readFileSync("dist/index.html", "utf8"))[1];

  /** Serves dist/ to be cached for an hour. Until `publish`, it is dressed as an older release. */
  async function cachingHost() {
    let isOld = true;
    const site = await host((request, response) => {
      const path = new URL(request.url, "http://host").pathname.replace(/\/$/, "/index.html");
      const send = (type, body) =>
        response
          .writeHead(200, { "Content-Type": type, "Cache-Control": "max-age=3600" })
          .end(body);
      if (path === "/course")
        return send("text/html", '<script type="module" src="opti-scope.js"></script><opti-scope>');
      const isGone = path.startsWith("/parts/") && path.endsWith(".old.js") !== isOld;
      if ((isGone && path.endsWith(".js")) || path === "/favicon.ico")
        return response.writeHead(404).end();
      const text = readFileSync(`dist${path.replace(".old.js", ".js")}`, "latin1");
      const older = text.replaceAll(RELEASE, "older-builds");
      const renamed = path.endsWith(".wasm")
        ? older
        : older.replace(/(-[\w-]{8})\.js/g, "$1.old.js");
      return send(
        TYPES[path.split(".").at(-1)] ?? "text/html",
        Buffer.from(isOld ? renamed : text, "latin1"),
      );
    });
    return { ...site, publish: () => (isOld = false) };
  }

  test("the site moves to it by itself, with the scene that was asked for", async ({ page }) => {
    const site = await cachingHost();
    await page.goto(`${site.origin}/`);
    await expect(page.locator(".narration")).toBeVisible();
    site.publish();
    await page.goto("about:blank");
    await page.goto(`${site.origin}/`);
    await page.getByRole("button", { name: "Fit", exact: true }).click();
    await page.getByRole("button", { name: "Skip to the result" }).click();
    await expect(estimates(page)).toBeVisible();
    await expect(page.getByRole("alert")).toHaveCount(0);
    site.close();
  });

  test("an element says that a reload is needed, and one is enough", async ({ page }) => {
    const site = await cachingHost();
    const openFit = () =>
      page.evaluate(
        `document.querySelector("opti-scope").scene = { scenario: { preset: "pulse" }, step: 999 }`,
      );
    await page.goto(`${site.origin}/course`);
    await expect(page.locator(".narration")).toBeVisible();
    site.publish();
    await openFit();
    await expect(page.getByRole("alert")).toContainText("A new version");
    await page.reload();
    await openFit();
    await expect(page.locator(".story")).toContainText("9.89736");
    site.close();
  });
});

test("a browser that is too old is told so, by the site and by the element", async ({ page }) => {
  await page.addInitScript(() => (CSS.supports = () => false));
  await page.goto("/");
  await expect(page.getByRole("alert")).toContainText("Safari 16.4");
  // One that cannot even parse the scripts.
  await page.route("**/opti-scope.js*", (route) =>
    route.fulfill({ contentType: "text/javascript", body: "" }),
  );
  await page.route("**/parts/*.js", (route) =>
    route.fulfill({ contentType: "text/javascript", body: "" }),
  );
  await page.goto("/?again");
  await expect(page.getByText(/needs Safari 16.4/)).toBeVisible();
});

test("the styles use nothing that Safari 16.4 lacks", () => {
  expect(readFileSync("dist/optiscope.html", "utf8")).not.toMatch(/light-dark\(|[;{]&[:.[]/);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("no field zooms the page or lacks a minus key", async ({ playground, page }) => {
    await playground.open({ preset: "pulse", step: 999 });
    await expect(estimates(page)).toBeVisible();
    await expect(page.locator("[inputmode]")).toHaveCount(0);
    const sizes = await page
      .locator("input[type=text], textarea, select")
      .evaluateAll((all) => all.map((field) => parseFloat(getComputedStyle(field).fontSize)));
    expect(Math.min(...sizes)).toBe(16);
  });
});

test("Share says when nobody else could open a link, and takes a published address", async ({
  playground,
  page,
}) => {
  await playground.open();
  await playground.button("Share").click();
  await expect(page.locator("dialog")).toContainText("only on your computer");
  await page.getByLabel("Published address").fill("https://example.edu/course/optiscope");
  await expect(page.locator("dialog")).not.toContainText("only on your computer");
  const [link, frame, element] = await links(page);
  expect(link).toMatch(/^https:\/\/example\.edu\/course\/optiscope\/#v/);
  expect(frame).toContain('src="https://example.edu/course/optiscope/#v');
  expect(element).toContain("https://example.edu/course/optiscope/opti-scope.js");
});

test("Share offers no link that Firefox would refuse", async ({ playground, page }) => {
  // Random text does not compress: this packs to between Firefox's limit and Chromium's.
  const rows = Array.from(
    { length: 1000 },
    (_, i) => `${i},${2 * i},n${randomBytes(750).toString("hex")}`,
  );
  await playground.open();
  await page
    .locator("opti-scope")
    .evaluate(
      (scope, data) => (scope.scenario = { model: "y = a*x", data }),
      `x,y,note\n${rows.join("\n")}`,
    );
  await playground.button("Share").click();
  await expect(page.locator("dialog")).toContainText("too much data for a link");
  expect(await links(page)).toEqual([]);
});

test("a control character in a title does not spoil an exported SVG", async ({
  playground,
  page,
}) => {
  await playground.open({
    model: "y = a*x",
    data: "time\u0001taken,y\n1,2\n2,4.1\n3,6",
    columns: { x: "time\u0001taken" },
    step: 9,
  });
  await playground.button("Export").click();
  const path = await playground.download("Picture (SVG)");
  expect(readFileSync(path, "utf8")).toContain("time taken");
  await page.goto(pathToFileURL(path).href);
  await expect(page.locator("parsererror")).toHaveCount(0);
});
