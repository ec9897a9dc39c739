// What the page shows of the methods for constraints.

import { expect, test } from "./support.js";

test.use({ reducedMotion: "reduce" });

test("the map shows the penalised function of each round, or else f", async ({
  playground,
  page,
}) => {
  // The constraint is missed by 1 everywhere near the start, so the penalty adds μ/2 to f = 0.
  await playground.open({
    minimize: "0x + 0y",
    subjectTo: ["min(x, 100) - x = 1"],
    method: "penalty",
    options: { penalty: { weight: 6 } },
  });
  const readout = page.locator(".readout");
  await playground.map.hover();
  await expect(readout).toContainText("L = 3");
  const first = await playground.picture();
  await playground.press("Penalised");
  await playground.map.hover();
  await expect(readout).toContainText("f = 0");
  expect(await playground.picture()).not.toBe(first);

  await playground.press("Penalised");
  await playground.press("Step");
  await playground.press("Step");
  await playground.map.hover();
  await expect(readout).toContainText("L = 30");
});

test("the page says when an edit changes the method", async ({ playground, page }) => {
  await playground.open({ minimize: "x^2 + y^2" });
  const notice = page.getByText("takes over from");
  await expect(notice).toHaveCount(0);
  await page.getByText("Start, bounds, constraints").click();
  await page.getByRole("textbox", { name: /constraints|subject to/i }).fill("x*y = 1");
  await expect(notice).toContainText(/SQP.*Nelder/);
  await playground.field("Method").selectOption("bfgs");
  await expect(notice).toHaveCount(0);
});
