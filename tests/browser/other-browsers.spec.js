// The main path in Firefox and WebKit, where a link gives the same numbers as in Chromium, to the last bit.

import { writeFileSync } from "node:fs";
import puppeteer from "puppeteer-core";
import { expect, test } from "./support.js";
import { openWebKit } from "./webkit.js";

const SCENARIOS = [
  { preset: "schaffer-4", method: "annealing", seed: 7 },
  { preset: "rastrigin", dimension: 5, method: "cma-es", seed: 3 },
  { preset: "alpha-particles" },
  { preset: "daily-runoff", maxEvaluations: 300 },
];

/** Runs in the page: the step that the link opens on, and the result at the end. JSON keeps every bit. */
async function numbers() {
  await customElements.whenDefined("opti-scope");
  const scope = document.querySelector("opti-scope");
  while (!scope.shadowRoot?.querySelector('.map[aria-busy="false"]'))
    await new Promise(requestAnimationFrame);
  const next = (type, act) =>
    new Promise(
      (heard) => (
        scope.addEventListener(type, ({ detail }) => heard(detail), { once: true }),
        act()
      ),
    );
  return JSON.stringify([
    await next("step", () => scope.step()),
    await next("end", () => (scope.position = Infinity)),
  ]);
}

async function expectSameNumbers(playground, other) {
  for (const scenario of SCENARIOS) {
    await playground.open({ ...scenario, step: 3 });
    await playground.button("Share").click();
    const link = await playground.page.locator("dialog input").first().inputValue();
    await other.goto("about:blank");
    await other.goto(link);
    expect(await other.evaluate(numbers)).toBe(await playground.page.evaluate(numbers));
  }
}

test("Firefox plays the main path, and replays Chromium's links exactly", async ({
  playground,
  site,
}) => {
  test.skip(!process.env.FIREFOX, "No Firefox was found. Install it, or set FIREFOX to its path.");
  const firefox = await puppeteer.launch({
    browser: "firefox",
    executablePath: process.env.FIREFOX,
    defaultViewport: { width: 1280, height: 720 },
  });
  try {
    const [tab, errors] = [await firefox.newPage(), []];
    tab.on("pageerror", (error) => errors.push(error.message));
    await tab.goto(site.origin);
    const formula = await tab.waitForSelector("opti-scope >>> textarea");
    await formula.evaluate((field) => (field.focus(), field.select()));
    await formula.type("(x - 0.5)^2 + (y - 2)^2\n");
    await (await tab.$("opti-scope >>> .playback select")).select("Infinity");
    await tab.click("opti-scope >>> button.play");
    const result = await tab.waitForSelector("opti-scope >>> .narration .point");
    expect(await result.evaluate(({ textContent }) => textContent)).toBe("x = 0.5, y = 2");
    await tab.screenshot({ path: test.info().outputPath("firefox.png") });

    await expectSameNumbers(playground, tab);
    expect(errors).toEqual([]);
  } finally {
    await firefox.close();
  }
});

test("WebKit plays the main path, shares it, and replays Chromium's links exactly", async ({
  playground,
  site,
}) => {
  test.skip(
    !process.env.WEBKIT,
    "No WebKitWebDriver was found. Install it with xvfb, or set WEBKIT.",
  );
  const webkit = await openWebKit();
  const keep = async (name) =>
    writeFileSync(test.info().outputPath(name), await webkit.screenshot());
  try {
    await webkit.goto(`${site.origin}/?speed=10000`);
    const formula = await webkit.find("textarea");
    await formula.evaluate((field) => (field.focus(), field.select()));
    await formula.type("(x - 0.5)^2 + (y - 2)^2\uE007");
    await (await webkit.find("button.play")).click();
    const result = await webkit.find(".narration .point");
    expect(await result.evaluate(({ textContent }) => textContent)).toBe("x = 0.5, y = 2");
    await (await webkit.find('button[aria-label="Switch to dark colours"]')).click();
    const app = await webkit.find(".app.dark");
    expect(await app.evaluate((app) => getComputedStyle(app).backgroundColor)).toBe(
      "rgb(19, 26, 36)",
    );
    await keep("webkit.png");

    await (await webkit.find("header .actions button")).click();
    const code = await webkit.find("dialog .code svg");
    const { width, height } = await code.evaluate((svg) => svg.getBoundingClientRect().toJSON());
    expect(Math.min(width, height)).toBeGreaterThan(150);
    await keep("webkit-share.png");
    const link = await (await webkit.find("dialog input")).evaluate(({ value }) => value);
    await playground.page.goto(link);
    await expect(playground.narration).toContainText("x = 0.5, y = 2");

    await expectSameNumbers(playground, webkit);
  } finally {
    await webkit.close();
  }
});
