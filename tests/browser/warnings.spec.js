// A doubt shows beside its field, and one click takes the other reading.

import { expect, test } from "./support.js";

test("one click takes a formula's other reading", async ({ playground, page }) => {
  await playground.open();
  await playground.field("Formula").fill("(x − 0.5)2 + (y − 0.25)2");
  await expect(page.locator(".warning")).toContainText("A ^ may be missing");
  await page.getByRole("button", { name: "Read as" }).click();
  await expect(playground.field("Formula")).toHaveValue("(x − 0.5)^2 + (y − 0.25)^2");
  await expect(page.locator(".warning")).toHaveCount(0);
  await playground.finish();
  await expect(playground.narration).toContainText("x = 0.5, y = 0.25");
});

test("a doubt opens the constraints, and mends only its own line", async ({ playground, page }) => {
  await playground.open({ minimize: "x + y", subjectTo: JSON.stringify(["x >= 1", "y >= 1/2x"]) });
  await page.getByRole("button", { name: "Read as /(2x)" }).click();
  await expect(page.getByRole("textbox", { name: /^Constraints/ })).toHaveValue(
    "x >= 1\ny >= 1/(2x)",
  );
});
