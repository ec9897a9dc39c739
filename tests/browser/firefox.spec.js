// The main path in Firefox, where a link gives the same numbers as in Chromium, to the last bit.

import puppeteer from "puppeteer-core";
import { expect, test } from "./support.js";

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

test("Firefox plays the main path, and replays Chromium's links exactly", async ({
  playground,
  page,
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

    for (const scenario of SCENARIOS) {
      await playground.open({ ...scenario, step: 3 });
      await playground.button("Share").click();
      const link = await page.locator("dialog input").first().inputValue();
      await tab.goto("about:blank");
      await tab.goto(link);
      expect(await tab.evaluate(numbers)).toBe(await page.evaluate(numbers));
    }
    expect(errors).toEqual([]);
  } finally {
    await firefox.close();
  }
});
