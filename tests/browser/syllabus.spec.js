// The picker, the line searches' options and the lens.

import { expect, test } from "./support.js";

test.use({ reducedMotion: "reduce" });

const groups = (playground) =>
  playground
    .field("Method")
    .locator("optgroup")
    .evaluateAll((all) => all.map(({ label }) => label));

test("the picker puts what suits the problem first, and can be searched", async ({
  playground,
  page,
}) => {
  await playground.open({ preset: "sine-valley" });
  expect((await groups(playground))[0]).toBe("One variable");
  await playground.field("Problem").selectOption("three-constraints");
  await expect.poll(async () => (await groups(playground))[0]).toMatch(/constraint/i);
  expect((await groups(playground)).at(-1)).toBe("Not for this problem");

  await page.getByText("Find a method").click();
  await page.keyboard.type("hinton");
  await expect(page.locator(".found button")).toHaveText([/RMSProp/]);
  await page.keyboard.press("Enter");
  await expect(playground.field("Method")).toHaveValue("rmsprop");
});

test("a line search shows its own options alone", async ({ playground, page }) => {
  await playground.open({ preset: "quadratic", method: "steepest-descent" });
  await page.getByText("Options", { exact: true }).click();
  await expect(page.getByText("Slope condition c₂")).toBeVisible();
  await playground.field("Line search").first().selectOption("backtracking");
  await expect(page.getByText("Shrink t by")).toBeVisible();
  await expect(page.getByText("Slope condition c₂")).toHaveCount(0);
});

test("the lens follows a drag, settles on a KKT point, and is kept in the link", async ({
  playground,
  page,
}) => {
  const view = { x: [-3, 3], y: [-3, 3] };
  await playground.open({
    minimize: "x + y",
    subjectTo: "x^2 + y^2 <= 2",
    view,
    lens: { at: [0, 0] },
  });
  const lens = page.getByRole("region", { name: "Lens" });
  await expect(lens).toContainText("not a KKT point");
  const [place, box] = [await playground.locate(), await playground.map.boundingBox()];
  const moveTo = ([across, down]) =>
    page.mouse.move(box.x + across * box.width, box.y + down * box.height);
  await moveTo(place(0, 0));
  await page.mouse.down();
  await moveTo(place(-0.98, -1.01));
  await page.mouse.up();
  await expect(lens).toContainText(/x = −1, y = −1.*This is a KKT point.*μ = 0\.5/s);
  await page.reload();
  await expect(lens).toContainText("This is a KKT point");
});

test("the lens reads κ from the slider, and shades the map by convexity", async ({
  playground,
  page,
}) => {
  await playground.open({ preset: "quadratic", lens: { at: [-3, 1] } });
  const lens = page.getByRole("region", { name: "Lens" });
  await expect(lens).toContainText(/Condition κ\s*10\b/);
  await page.getByRole("slider", { name: "κ" }).press("ArrowRight");
  await expect(lens).not.toContainText(/Condition κ\s*10\b(?!\.)/);

  // x⁴ − 2x² curves down where |x| < 1/√3.
  await playground.open({ preset: "double-well", lens: { at: [1.5, -1], convexity: true } });
  await expect(lens).toContainText("Saddle-shaped");
  await playground.settle();
  const place = await playground.locate();
  const greenness = async (x) => {
    const [[, green, blue]] = await playground.pixels(0, place(x, 0.3), 0);
    return green - blue;
  };
  expect([Math.sign(await greenness(0.45)), Math.sign(await greenness(0.7))]).toEqual([-1, 1]);
});
