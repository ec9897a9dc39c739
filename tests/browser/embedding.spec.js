// The element on other people's pages.

import { readFileSync } from "node:fs";
import { COLOURS, Playground, expect, host, test as base } from "./support.js";

const SCRIPT = '<script type="module" src="/opti-scope.js"></script>';

/** `embed(html)` opens a course page on a host that also has the site's files. */
const test = base.extend({
  embed: async ({ page }, use) => {
    const hosts = [];
    await use(async (html, { headers = {}, intercept = () => false } = {}) => {
      const course = await host((request, response) => {
        if (request.url.startsWith("/node_modules/"))
          return response
            .writeHead(200, {
              "Content-Type": request.url.endsWith("css") ? "text/css" : "text/javascript",
            })
            .end(readFileSync(`.${request.url}`));
        if (request.url !== "/course") return intercept(request, response);
        return response
          .writeHead(200, { "Content-Type": "text/html; charset=utf-8", ...headers })
          .end(`<!doctype html>${html}`);
      });
      hosts.push(course);
      await page.goto(`${course.origin}/course`);
    });
    hosts.forEach((course) => course.close());
  },
});

test.describe("at device pixel ratio 2", () => {
  test.use({ deviceScaleFactor: 2 });

  test("under a scaling parent it is sharp, and clicks land where they point", async ({
    embed,
    playground,
    page,
  }) => {
    await embed(
      `${SCRIPT}<div style="transform: scale(0.5); transform-origin: 0 0; width: 1200px"><opti-scope preset="sphere"></opti-scope></div>`,
    );
    await playground.settle();
    expect(
      await playground.map
        .locator("canvas")
        .first()
        .evaluate((canvas) => canvas.width / canvas.clientWidth),
    ).toBe(2);
    const place = await playground.locate();
    await playground.clickAt(place(3, -2));
    const { start } = await page.locator("opti-scope").evaluate((scope) => scope.scenario);
    expect(Math.hypot(start.x - 3, start.y + 2)).toBeLessThan(0.1);
    expect(await playground.shows(COLOURS.current, place(3, -2))).toBe(true);
  });
});

test("inside a closed <details> it is idle, and full size once shown", async ({
  embed,
  playground,
  page,
}) => {
  await embed(`<script>asked = 0; const ask = requestAnimationFrame; requestAnimationFrame = (f) => (asked++, ask(f));</script>
    ${SCRIPT}<details><summary>More</summary><opti-scope autoplay speed="50"></opti-scope></details>`);
  await expect(playground.narration).toBeAttached();
  await page.waitForTimeout(500);
  expect(
    await page.evaluate(() => [window.asked, document.querySelector("opti-scope").position]),
  ).toEqual([0, 0]);
  await page.getByText("More").click();
  await expect(playground.scrubber).not.toHaveValue("0");
  expect((await playground.map.locator("canvas").first().boundingBox()).width).toBeGreaterThan(600);
});

test("ten elements share one engine, run apart and leave the host alone", async ({
  embed,
  page,
}) => {
  const counting =
    "<script>made = 0; const make = WebAssembly.instantiate; WebAssembly.instantiate = (...all) => (made++, make(...all));</script>";
  await embed(`${counting}${SCRIPT}<style>button { color: rgb(200, 0, 0) }</style><button id="own">Own</button>
    <opti-scope compact lang="pt"></opti-scope>${"<opti-scope compact></opti-scope>".repeat(9)}`);
  await expect(page.locator(".narration")).toHaveCount(10);
  const [first, second] = [0, 1].map(
    (i) => new Playground(page, page.locator("opti-scope").nth(i)),
  );
  await second.press("Step");
  await expect(first.narration).toContainText("O primeiro simplex");
  await expect(second.narration).toContainText("The reflected point");

  const positions = await page
    .locator("opti-scope")
    .evaluateAll((all) => all.map(({ position }) => position));
  expect(positions).toEqual([0, 1, ...Array(8).fill(0)]);
  expect(
    await page.evaluate("[made, document.styleSheets.length, location.hash, history.length <= 2]"),
  ).toEqual([1, 1, "", true]);
  await expect(page.locator("#own")).toHaveCSS("border-radius", "0px");
  await expect(second.button("Back")).not.toHaveCSS("color", "rgb(200, 0, 0)");
});

test("it has methods, events and CSS properties", async ({ embed, playground, page }) => {
  await embed(`<opti-scope hide="problem options" style="--optiscope-accent: rgb(120, 0, 60)"></opti-scope>
    <script>
      scope = document.querySelector("opti-scope");
      scope.scenario = { minimize: "x^2 + y^2", method: "newton" };
      heard = [];
      for (const type of ["step", "end"]) document.addEventListener(type, ({ detail }) => heard.push(detail.action ?? detail.status));
    </script>${SCRIPT}`);
  await playground.settle();
  await expect(playground.button("Play")).toHaveCSS("background-color", "rgb(120, 0, 60)");
  await expect(playground.field("Formula")).toHaveCount(0);

  await page.evaluate("scope.step()");
  await expect.poll(() => page.evaluate("heard")).toEqual(["model"]);
  await page.evaluate("scope.play(); scope.pause()");
  await expect(playground.button("Play")).toBeVisible();
  await page.evaluate("scope.play()");
  await expect.poll(() => page.evaluate("heard")).toEqual(["model", "step", "stop", "converged"]);
  await page.evaluate("scope.setAttribute('preset', 'rastrigin')");
  await expect.poll(() => page.evaluate("scope.scenario.preset")).toBe("rastrigin");
});

test("in a reveal.js deck, typing turns no slide", async ({ embed, playground, page }) => {
  await embed(`<link rel="stylesheet" href="/node_modules/reveal.js/dist/reveal.css">${SCRIPT}
    <div class="reveal"><div class="slides">
      <section>Title</section><section><opti-scope data-prevent-swipe style="height: 680px"></opti-scope></section><section>End</section>
    </div></div>
    <script src="/node_modules/reveal.js/dist/reveal.js"></script><script>Reveal.initialize({ width: 1280, height: 720, transition: "none" })</script>`);
  await expect(page.locator(".reveal.ready")).toBeVisible();
  await page.keyboard.press("ArrowRight");
  await playground.settle();
  await playground.field("Formula").clear();
  await playground.field("Formula").pressSequentially("sin(x) / 2 + 0.5 abs(y)");
  await expect(page.locator(".typeset mfrac")).toBeVisible();
  await playground.map.focus();
  await page.keyboard.press("ArrowRight");
  await expect(playground.scrubber).toHaveValue("1");
  expect(
    await page.evaluate("[Reveal.getIndices().h, Reveal.isPaused(), Reveal.isOverview()]"),
  ).toEqual([1, false, false]);
  await page.keyboard.press("PageDown");
  await expect(page.locator("section.present")).toHaveText("End");
});

test("the wheel scrolls past an element and past a frame", async ({ embed, page }) => {
  for (const content of [
    `${SCRIPT}<opti-scope></opti-scope>`,
    '<iframe src="/" width="1200" height="680"></iframe>',
  ]) {
    await embed(`${content}<div style="height: 3000px"></div>`);
    await (content.includes("iframe") ? page.frameLocator("iframe") : page).locator(".map").hover();
    await page.mouse.wheel(0, 300);
    await expect.poll(() => page.evaluate("scrollY")).toBeGreaterThan(100);
  }
});

test("in a sandboxed 600 × 400 frame, where storage throws, every control is in reach", async ({
  embed,
  page,
}) => {
  await embed(
    '<iframe sandbox="allow-scripts" src="/?preset=rastrigin" width="600" height="400"></iframe>',
  );
  const framed = new Playground(page, page.frameLocator("iframe"));
  await framed.settle();
  await expect(framed.field("Problem")).toHaveValue("rastrigin");
  await framed.press("Switch to dark colours");
  await framed.field("Method").selectOption("crs");
  await framed.press("Step");
  await expect(framed.narration).toContainText("reflected point");
  for (const control of await framed.root
    .locator("button:visible, select:visible, summary")
    .all()) {
    await control.scrollIntoViewIfNeeded();
    await expect(control).toBeInViewport({ ratio: 0.9 });
  }
});

test("the script may come from another origin, and the engine with any media type", async ({
  embed,
  playground,
  page,
  site,
}) => {
  await page.route(`${site.origin}/**`, async (route) => {
    const response = await route.fetch();
    const type = route.request().url().endsWith(".wasm")
      ? "application/octet-stream"
      : response.headers()["content-type"];
    await route.fulfill({
      response,
      headers: { "access-control-allow-origin": "*", "content-type": type },
    });
  });
  await embed(
    `<script type="module" src="${site.origin}/opti-scope.js"></script><opti-scope preset="pulse" step="999"></opti-scope>`,
  );
  await playground.settle();
  await expect(page.locator(".story")).toContainText("9.89736");
});

test("a missing engine, a strict policy or a missing part is explained", async ({
  embed,
  page,
}) => {
  const without = (part) => ({
    intercept: (request, response) => request.url.includes(part) && response.writeHead(404).end(),
  });
  await embed(`${SCRIPT}<opti-scope></opti-scope>`, without(".wasm"));
  await expect(page.getByRole("alert")).toContainText(/optiscope\.wasm is served.*404/);
  await embed(`${SCRIPT}<opti-scope></opti-scope>`, {
    headers: { "Content-Security-Policy": "script-src 'self'" },
  });
  await expect(page.getByRole("alert")).toContainText("wasm-unsafe-eval");
  await embed(`${SCRIPT}<opti-scope preset="pulse"></opti-scope>`, without("/fit-"));
  await expect(page.getByRole("alert")).toContainText("whole folder");
});
