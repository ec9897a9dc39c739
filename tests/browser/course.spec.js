// Curves, slices, constraints, systems, races and basins.

import { expect, test } from "./support.js";

test("one variable is drawn as a curve with its bracket", async ({ playground, page }) => {
  await playground.open({ preset: "sine-valley", method: "fibonacci", step: 3 });
  await expect(playground.map).toHaveAccessibleName(/Graph of f over x/);
  await expect(page.locator(".legend")).toContainText("Bracket");
  await playground.finish();
  await expect(playground.narration).toContainText("x = 1.42755");
});

test("a line search has its own small plot", async ({ playground, page }) => {
  await playground.open({ method: "steepest-descent", step: 3 });
  await expect(
    page.getByRole("figure", { name: "Along the search line" }).locator(".canvases"),
  ).toHaveAttribute("data-empty", "");
});

test("many variables are sliced on chosen axes, with parallel coordinates", async ({
  playground,
  page,
}) => {
  await playground.open({ preset: "rastrigin", dimension: 1000, method: "aba", step: 5 });
  await playground.field("Up").selectOption("x777");
  await expect(playground.map).toHaveAccessibleName(/over x1 and x777/);
  await expect(page.getByRole("figure", { name: "Every variable of each point" })).toBeVisible();
});

test("the infeasible region is hatched, and multipliers are reported", async ({
  playground,
  page,
}) => {
  await playground.open({ minimize: "0*x + 0*y", subjectTo: "y >= 0" });
  const place = await playground.locate();
  const shades = async (y) =>
    new Set((await playground.pixels(0, place(-2, y), 8)).map(String)).size;
  expect(await shades(2)).toBe(1);
  expect(await shades(-2)).toBeGreaterThan(1);

  await playground.open({ preset: "three-constraints" });
  await playground.finish();
  await expect(page.locator(".constraints td")).toHaveText([
    "active",
    "2.6129",
    "inactive",
    "0",
    "inactive",
    "0",
  ]);
});

test("a system shows its zero curves and all its roots", async ({ playground, page }) => {
  await playground.open({ equations: "x^2 + y^2 = 9;x = y" });
  const [place, key] = [await playground.locate(), page.locator(".typeset .key").first()];
  const colour = await key.evaluate((key) =>
    getComputedStyle(key).backgroundColor.match(/\d+/g).map(Number),
  );
  expect(await playground.shows(colour, place(-3, 0), 0)).toBe(true);
  expect(await playground.shows(colour, place(-2, 0), 0)).toBe(false);

  await playground.open({ preset: "nine-roots" });
  await playground.button("Find all roots").click();
  await expect(page.locator(".roots li")).toHaveCount(9);
  await expect(page.locator(".residuals td")).toHaveCount(2);
});

test("six methods race in step by evaluations", async ({ playground, page }) => {
  await playground.open({ method: "nelder-mead,bfgs,newton,powell,hooke-jeeves" });
  await playground.press("+ Race another");
  await expect(playground.button("+ Race another")).toBeHidden();
  await playground.scrubber.fill("12");
  await playground.settle();
  const counts = async (row) =>
    (await page.locator(".race tr").nth(row).locator("td").allInnerTexts()).slice(1, 4).map(Number);
  expect(await counts(1)).toEqual([12, 0, 0]);
  expect(await counts(2)).toEqual([6, 6, 0]);
  expect((await counts(3))[2]).toBeGreaterThan(0);
  await playground.finish();
  await expect(page.locator(".race .status")).toHaveText(Array(6).fill("Converged"));
});

test("basins fill in and can be cancelled", async ({ playground, page }) => {
  await playground.open({ preset: "double-well", method: "newton" });
  await playground.button("Basins").click();
  await expect(page.locator(".legend li")).toContainText([
    "1, 0), f = 0",
    "1, 0), f = 0",
    "Saddle",
  ]);

  await playground.open({ preset: "rastrigin", method: "annealing" });
  await playground.button("Basins").click();
  await expect(page.getByRole("progressbar")).not.toHaveJSProperty("value", 0);
  await playground.press("Cancel");
  await expect(page.getByRole("progressbar")).toBeHidden();
  await expect(playground.button("Basins")).toHaveAttribute("aria-pressed", "true");
});

test("an unsuitable method is greyed out with the reason", async ({ playground }) => {
  await playground.open();
  const option = playground.field("Method").locator('[value="fibonacci"]');
  await expect(option).toHaveJSProperty("disabled", true);
  await expect(option).toContainText("one variable only");
});
