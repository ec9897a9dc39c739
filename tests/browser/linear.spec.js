// Linear and integer programmes on the page: the tableau, the tree and the choice of integers.

import { COLOURS, expect, test } from "./support.js";

test.use({ reducedMotion: "reduce" });

test("a linear programme shows its polygon, its pivot and its prices", async ({
  playground,
  page,
}) => {
  const subjectTo = "x <= 4; 2y <= 12; 3x + 2y <= 18; x, y >= 0";
  await playground.open({ maximize: "3x + 5y", subjectTo, step: 2 });
  const tableau = page.getByRole("group", { name: "Tableau" });
  await expect(playground.narration).toContainText("So s₂ leaves, and the pivot is 2.");
  await expect(tableau.locator("th.lit")).toHaveText(["y", "s₂"]);
  await expect(tableau.locator("td.current")).toHaveText("2");

  await playground.press("Step");
  const place = await playground.locate();
  expect(await playground.shows(COLOURS.accepted, place(3, 4.5))).toBe(true);
  // The level line 3x + 5y = 30 passes through the new vertex.
  expect(await playground.shows(COLOURS.current, place(2.5, 4.5))).toBe(true);

  await playground.finish();
  await expect(playground.narration.locator(".status")).toHaveText("Optimal");
  await expect(tableau.locator("td.accepted")).toHaveText(["0", "3/2", "1"]);
});

test("ticking a variable as integer grows a tree", async ({ playground, page }) => {
  const subjectTo = "x + y <= 6; 9x + 5y <= 45; x, y >= 0";
  await playground.open({
    maximize: "8x + 5y",
    subjectTo,
    integer: "x",
    method: "branch-and-bound",
  });
  await page.locator("summary", { hasText: /constraints/i }).click();
  const boxes = page.getByRole("group", { name: "Integer" });
  await expect(boxes.getByLabel("x")).toBeChecked();
  await boxes.getByLabel("y").check();
  await playground.settle();
  await playground.finish();
  await expect(playground.narration).toContainText("x = 5, y = 0");
  await expect(page.locator(".tree .node")).toHaveCount(7);
  await expect(page.locator(".tree .accepted")).toHaveText(/x ≥ 5\s+40\s+best/);

  await boxes.getByLabel("x").uncheck();
  await boxes.getByLabel("y").uncheck();
  await expect(page.getByRole("group", { name: "Tableau" })).toBeVisible();
});
