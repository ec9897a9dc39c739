// What the page says at the end of a run.

import { expect, test } from "./support.js";

test("a saddle is printed where it is, beside the best point", async ({ playground }) => {
  await playground.open({ minimize: "x^2 - y^2", start: { x: 1, y: 3 }, method: "newton" });
  await playground.finish();
  await expect(playground.narration).toContainText("saddle point");
  await expect(playground.narration.locator(".point")).toHaveText("Ended at x = 0, y = 0");
  await expect(playground.narration).toContainText("was x = 1, y = 3, where f = −8");
});

test("multipliers come with their convention and the textbook's μ", async ({
  playground,
  page,
}) => {
  await playground.open({ minimize: "(x - 3)^2 + y^2", subjectTo: "x <= 1;y = 1" });
  await playground.finish();
  const cells = ["active", "−4", "4", "active", "2", "–"];
  await expect(page.locator(".constraints td")).toHaveText(cells);
  await expect(page.locator(".convention")).toContainText("as the right side grows");
});
