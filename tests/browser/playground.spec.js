// Playing, typing and moving about the map.

import { COLOURS, expect, test } from "./support.js";

const TEXTBOOK = {
  minimize: "4(x-5)^2 + (y-6)^2",
  view: { x: [2, 12], y: [3, 13] },
  options: {
    "nelder-mead": {
      simplex: [
        [8, 9],
        [10, 11],
        [8, 11],
      ],
    },
  },
};

test("opens on Nelder–Mead and Rosenbrock, with map and controls on a projector", async ({
  playground,
  page,
}) => {
  await playground.open();
  await expect(playground.field("Problem")).toHaveValue("rosenbrock");
  await expect(playground.field("Method")).toHaveValue("nelder-mead");
  for (const name of ["Play", "Step", "Back", "Reset"])
    await expect(playground.button(name)).toBeInViewport({ ratio: 1 });
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBeLessThanOrEqual(720);
});

test("on a phone the map and its controls come first", async ({ playground, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await playground.open();
  await expect(playground.map).toBeInViewport({ ratio: 1 });
  await expect(playground.button("Step")).toBeInViewport({ ratio: 1 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test("shows the textbook's simplex, with rejected trials too", async ({ playground, page }) => {
  await playground.open(TEXTBOOK);
  const place = await playground.locate();
  for (const vertex of [
    [10, 11],
    [8, 11],
  ])
    expect(await playground.shows(COLOURS.current, place(...vertex))).toBe(true);

  await playground.press("Step");
  await expect(playground.narration).toContainText(/reflected point \(f = 13\).*\(45\)/);
  await expect(page.locator(".pseudocode [aria-current]")).toContainText("Reflect");
  expect(await playground.shows(COLOURS.accepted, place(6, 9))).toBe(true);

  for (let move = 2; move <= 4; move++) await playground.press("Step");
  expect(await playground.shows(COLOURS.rejected, (await playground.locate())(2, 3.5))).toBe(true);
});

test("a trial travels to its place instead of jumping", async ({ playground }) => {
  await playground.open(TEXTBOOK);
  const frames = await playground.button("Step").evaluate(async (button) => {
    const canvas = button.getRootNode().querySelectorAll(".map canvas")[1];
    const seen = new Set();
    button.click();
    for (let frame = 0; frame < 12; frame++) {
      await new Promise(requestAnimationFrame);
      seen.add(canvas.toDataURL());
    }
    return seen.size;
  });
  expect(frames).toBeGreaterThan(2);
});

test("Back, then Step, gives the same state, by button or by key", async ({ playground, page }) => {
  await playground.open({ preset: "rastrigin", method: "aba", seed: 3, step: 40 });
  const state = async () => [await playground.picture(), await playground.narration.innerText()];
  const before = await state();
  await playground.press("Back");
  expect(await state()).not.toEqual(before);
  await page.keyboard.press("ArrowRight");
  await playground.settle();
  expect(await state()).toEqual(before);

  await playground.press("Next iteration");
  await expect(page.locator(".standing")).toContainText("Iteration 3");
  await playground.press("Reset");
  await expect(playground.scrubber).toHaveValue("0");
  await playground.map.focus();
  await page.keyboard.press("Space");
  await expect(playground.button("Pause")).toBeVisible();
});

test("a million-step run can be scrubbed", async ({ playground, page }) => {
  const options = { annealing: { cooling: 1, tolerance: 0 } };
  await playground.open({
    preset: "rastrigin",
    method: "annealing",
    options,
    maxEvaluations: 1_000_000,
  });
  await expect(page.locator(".count")).toHaveText(/0 \/ 1,0\d\d,\d\d\d$/);
  const sentenceAt = async (position) => {
    await playground.scrubber.fill(String(position));
    await playground.settle();
    return playground.narration.innerText();
  };
  const late = await sentenceAt(987_654);
  expect(await sentenceAt(1234)).not.toBe(late);
  expect(await sentenceAt(987_654)).toBe(late);
});

test("a typed formula is typeset and solved", async ({ playground, page }) => {
  await playground.open();
  await playground.field("Formula").fill("(x − 0.5)² + (y - 1/4)^2");
  await expect(page.locator(".typeset mfrac")).toHaveText("14");
  await playground.finish();
  await expect(playground.narration).toContainText("x = 0.5, y = 0.25");
});

test("an error marks its place, and leaves the text and the last picture", async ({
  playground,
  page,
}) => {
  await playground.open();
  const picture = await playground.picture();
  await playground.field("Formula").fill("x^2 + sni(y)");
  await expect(page.getByRole("alert")).toContainText("Did you mean “sin”?");
  await expect(page.locator(".fault mark")).toHaveText("sni");
  await expect(playground.field("Formula")).toHaveValue("x^2 + sni(y)");
  expect(await playground.picture()).toBe(picture);
});

test("options come from the method, and a bad one is refused beside its field", async ({
  playground,
  page,
}) => {
  await playground.open({ method: "aba" });
  await page.getByText("Options", { exact: true }).click();
  await playground.field("Population").fill("7");
  await expect(playground.narration).toContainText("7");
  await playground.field("Population").fill("2");
  await expect(page.getByRole("alert")).toContainText("“Population” must be a whole number from 4");
});

test("a click sets the start, and the wheel and Follow zoom in", async ({ playground, page }) => {
  await playground.open({ preset: "sphere" });
  const place = await playground.locate();
  await playground.clickAt(place(3, -2));
  await page.getByText("Start, bounds, constraints").click();
  expect(Number(await playground.field("Start x").inputValue())).toBeCloseTo(3, 1);
  expect(Number(await playground.field("Start y").inputValue())).toBeCloseTo(-2, 1);

  const unit = async () => playground.locate().then((place) => place(1, 0)[0] - place(0, 0)[0]);
  const whole = await unit();
  await page.mouse.wheel(0, -200);
  await playground.settle();
  expect(await unit()).toBeGreaterThan(1.5 * whole);

  await playground.press("Follow");
  await playground.scrubber.fill("30");
  await playground.settle();
  expect(await unit()).toBeGreaterThan(5 * whole);
});

test("the map is blank only where the function is undefined", async ({ playground }) => {
  await playground.open({ minimize: "x-ln(x)+(y-1)^2", bounds: { x: [-5, 10], y: [-5, 5] } });
  const place = await playground.locate();
  const opacity = async (x) => (await playground.pixels(0, place(x, -2), 0))[0][3];
  expect([await opacity(-3), await opacity(-0.2), await opacity(0.2), await opacity(9)]).toEqual([
    0, 0, 255, 255,
  ]);
});

test("a constant function has a flat map", async ({ playground }) => {
  await playground.open({ minimize: "0*x+0*y" });
  expect(new Set((await playground.pixels(0, [0.35, 0.65], 30)).map(String)).size).toBe(1);
});
