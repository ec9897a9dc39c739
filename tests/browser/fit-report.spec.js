// The Fit view as it is used for a laboratory report. The data are simulated.

import { readFileSync } from "node:fs";
import { expect, test } from "./support.js";

const DISCHARGE = `Time (s),Voltage (V)\n${Array.from(
  { length: 16 },
  (_, i) => `${i / 2},${(1 + 5 * Math.exp(-i / 4) + (i % 2 ? 0.03 : -0.03)).toFixed(3)}`,
).join("\n")}`;
/** Its slope is 1.96 ± √(0.016/5), and its intercept 1.06 ± √(0.016 × 0.7). */
const LINE = "0 1.1 0.1\n1 2.9 0.2\n2 5.1 0.2\n3 6.9 0.3";

const estimates = (page) => page.locator(".estimates strong");

test.use({ reducedMotion: "reduce" });

test("a newcomer's own names are matched, and the usual models are ranked on their data", async ({
  playground,
  page,
}) => {
  await playground.open({ preset: "exponential-decay" });
  await playground.field("Data").fill(DISCHARGE);
  await expect(playground.field("Column for x")).toHaveValue("Time");
  const model = page.getByRole("textbox", { name: "Model" });
  await model.fill("V = V0*exp(-t/tau)");
  await expect(playground.field("Column for t")).toHaveValue("Time");
  await expect(playground.field("Column for V")).toHaveValue("Voltage");
  await expect(page.locator(".fault, .warning")).toHaveCount(0);

  await playground.press("Rank");
  await expect(page.locator(".ranking")).toHaveAttribute("aria-busy", "false");
  await page.locator(".ranking button").first().click();
  await expect(model).toHaveValue("V = c + A*exp(-t/tau)");
  await expect(estimates(page)).toHaveText([/^(4\.9|5\.0)/, /^(0\.9|1\.0)/, /^(1\.9|2\.0)/]);
  await playground.field("Usual models…").selectOption({ label: "Straight line" });
  await expect(model).toHaveValue("V = a + b*t");
  await expect(playground.field("Data")).toHaveValue(DISCHARGE);
});

test("a table without a header has x and y first, and its estimates can be copied", async ({
  playground,
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await playground.open({ model: "y = k_1*x + alpha", data: "x,y\n0,0\n1,1\n2,3" });
  await playground.field("Data").fill(LINE);
  await expect(playground.field("Column for y").locator("option:checked")).toHaveText("Column 2");
  await playground.press("Skip to the result");
  await expect(estimates(page)).toHaveText(["1.06 ± 0.11", "1.960 ± 0.057"]);

  const copied = async (format) => {
    await playground.press(`Copy as ${format}`);
    return page.evaluate(() => navigator.clipboard.readText());
  };
  expect(await copied("text")).toContain("y = k_1*x + alpha\nalpha = 1.06 ± 0.11\n");
  expect(await copied("CSV")).toMatch(/Standard error\r?\nalpha,1.06,0.11\r?\nk_1,1.96,0.057/);
  expect(await copied("LaTeX")).toContain("$\\alpha$ & $1.06 \\pm 0.11$ \\\\\n$k_{1}$ & $1.960");
});

test("a table's columns are taken in order where only the last model tells which are data", async ({
  playground,
}) => {
  await playground.open({ preset: "soil-water-retention" });
  await playground.field("Data").fill("u,w\n1,0.5\n10,0.45\n100,0.3\n1000,0.15\n9000,0.1");
  await expect(playground.field("Column for psi")).toHaveValue("u");
  await expect(playground.field("Column for theta")).toHaveValue("w");
});

test("the exported figure is the finished fit on white, in the table's units", async ({
  playground,
  page,
}) => {
  await page.emulateMedia({ colorScheme: "dark" });
  const data = DISCHARGE.replace("Voltage", "Voltage <b>&");
  await playground.open({ model: "V = c + A*exp(-t/tau)", data });
  await playground.button("Export").click();
  const figure = readFileSync(await playground.download("Picture (SVG)"), "utf8");
  for (const part of [
    /<rect [^>]*fill="white"/,
    /V = c \+ A\*exp\(-t\/tau\)/,
    /tau = (1\.9|2\.0)\d+ ± 0\.0\d\d/,
    /Time, t \(s\)/,
    /Voltage &lt;b&gt;&amp;, V \(V\)/,
    /residual/,
  ])
    expect(figure).toMatch(part);
  expect(figure).not.toContain("<image");
});

test("the data plot's ground follows the theme", async ({ playground, page }) => {
  await playground.open({ preset: "flow-meter" });
  const ground = () =>
    page
      .locator(".data-plot canvas")
      .first()
      .evaluate((canvas) => {
        const [x, y] = [0.3 * canvas.width, 0.1 * canvas.height];
        return canvas.getContext("2d").getImageData(x, y, 1, 1).data[0];
      });
  await expect.poll(ground).toBe(255);
  await page.emulateMedia({ colorScheme: "dark" });
  await expect.poll(ground).toBeLessThan(60);
});
