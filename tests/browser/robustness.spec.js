// Random use, and an engine that traps.

import { expect, test } from "./support.js";

const TEXTS = [
  "",
  "0",
  "-1",
  "3",
  "1e308",
  "1e-300",
  "0,5",
  "x",
  "x^2+y^2",
  "sqrt(-x)",
  "1/x+tan(y)",
  "y = a*x",
  "x >= 1",
  "sum(",
  "[[1,2]]",
  "<b>",
  "x,y\n1,2\n2,5\n3,7",
  "constructor",
  "__proto__",
];
const KEYS = [
  " ",
  "ArrowRight",
  "ArrowLeft",
  "Shift+ArrowRight",
  "Tab",
  "Enter",
  "Escape",
  "w",
  "Shift+D",
  "+",
  "-",
];

/** Park and Miller's generator: the same clicks on every run. */
function chance(seed) {
  let state = seed * 7919;
  return (below) => (state = (state * 48_271) % 2_147_483_647) % below;
}

for (const [seed, query] of [
  "",
  "?preset=pulse",
  "?preset=nine-roots&method=crs,bfgs",
  "?preset=wireless-coverage",
].entries()) {
  test(`random clicks and keys raise no error, from ${query || "the first page"}`, async ({
    page,
  }) => {
    const pick = chance(seed + 1);
    await page.goto(`/${query}`);
    await page.locator(".map").waitFor();
    const controls = page.locator(
      ":is(button, select, textarea, summary, input:not([type=file])):visible",
    );
    for (let action = 0; action < 250; action++) {
      const kind = pick(10);
      if (kind === 0) await page.keyboard.press(KEYS[pick(KEYS.length)]);
      else if (kind === 1) await page.mouse.click(300 + pick(650), 120 + pick(450));
      else if (kind === 2) await page.mouse.wheel(0, pick(800) - 400);
      else await controls.evaluateAll(operate, [pick(1e6), pick(1e6), TEXTS[pick(TEXTS.length)]]);
    }
    await page.keyboard.press("Escape");
    await page.locator("nav button").first().click();
    await expect(page.locator(".narration")).toBeVisible();
    await expect(page.locator(".banner")).toHaveCount(0);
  });
}

/** Runs in the page. The header's few buttons are chosen less, or most turns would change the view. */
function operate(all, [which, choice, text]) {
  const dialog = document.querySelector("dialog");
  const usable = all.filter((control) =>
    dialog ? dialog.contains(control) : choice % 4 === 0 || !control.closest("header"),
  );
  const control = usable[which % usable.length];
  control?.focus();
  if (!control?.matches("select, textarea, [type=text], [type=range]")) return control?.click();
  const options = [...(control.options ?? [])].filter(({ disabled }) => !disabled);
  control.value =
    control.type === "range"
      ? choice % (Number(control.max) + 1)
      : (options[choice % options.length]?.value ?? text);
  for (const type of ["input", "change"]) control.dispatchEvent(new Event(type, { bubbles: true }));
}

test.describe("when the engine traps", () => {
  test.use({ expected: { error: /unreachable/ } });

  test("a function goes on running after the restart", async ({ playground, page }) => {
    await playground.open({ minimize: "(x - 3)^2 + y^2" });
    await page.evaluate(() => reportError(new WebAssembly.RuntimeError("unreachable")));
    await expect(page.locator(".banner")).toContainText("has been restarted");
    await playground.finish();
    await expect(playground.narration).toContainText("x = 3");
  });

  test("the page recovers with all that was typed", async ({ playground, page }) => {
    await playground.open({ model: "y = a*x", data: "x,y\n1,2\n2,4" });
    const model = page.getByRole("textbox", { name: "Model" });
    await model.fill("y = a*x + (b");
    await expect(page.locator(".fault")).toBeVisible();
    // A row that does not exist makes the Rust side panic in earnest.
    await page
      .locator("opti-scope")
      .evaluate(
        (scope) => void setTimeout(() => scope.workbench.session.runs.engine.abscissas([99], [])),
      );
    await expect(page.locator(".banner")).toContainText("has been restarted");
    await expect(model).toHaveValue("y = a*x + (b");

    await model.fill("y = a*x + b");
    await playground.press("Skip to the result");
    await expect(page.locator(".estimates strong").first()).toHaveText(/^2( |$)/);
    await expect(page.locator(".banner")).toHaveCount(0);
  });
});
