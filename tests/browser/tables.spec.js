// Workbooks and files of several data sets, in the Fit view.

import { pathToFileURL } from "node:url";
import { expect, test } from "./support.js";

const lab = (extension) => `tests/fixtures/workbooks/lab.${extension}`;
const LINE = { model: "V = a + b*t", data: "t,V\n0,0\n1,7\n2,14" };

async function expectSlope(page, slope) {
  const skip = page.getByRole("button", { name: "Skip to the result" });
  await expect(async () => {
    if (await skip.isVisible()) await skip.click({ timeout: 2_000 });
    await expect(page.locator(".estimates strong").last()).toHaveText(slope, { timeout: 500 });
  }).toPass();
}

async function openFile(page, file) {
  await page.locator(".table input[type=file]").setInputFiles(file);
  await expect(page.getByLabel("Sheet", { exact: true })).toHaveValue("Decay");
}

test("a workbook opens on the sheet that suits the model, and another can be chosen", async ({
  playground,
  page,
}) => {
  const fetched = [];
  page.on("request", (request) => fetched.push(request.url()));
  await playground.open(LINE);
  expect(fetched.join()).not.toMatch(/in-browser|sheets/);

  await openFile(page, lab("ods"));
  await expect(page.getByText("hidden in the sheet, and were left out: 1")).toBeVisible();
  await expectSlope(page, /^\s*2\b/);
  await playground.field("Sheet").selectOption("Old (hidden)");
  await expectSlope(page, /^\s*5\b/);

  await page
    .locator(".table input[type=file]")
    .setInputFiles("fuzz/findings/workbook/record-cut-short.xls");
  await expect(page.getByText("could not be read as an .xlsx, .xls or .ods")).toBeVisible();
  await expectSlope(page, /^\s*5\b/);
});

test("workbooks open in the one-file edition, and where workers are forbidden", async ({
  playground,
  page,
}) => {
  await page.goto(
    `${pathToFileURL("dist/optiscope.html")}?${String(new URLSearchParams(LINE)).replaceAll("+", "%20")}`,
  );
  await openFile(page, lab("xls"));

  await page.addInitScript(() => delete globalThis.Worker);
  await playground.open(LINE);
  await openFile(page, lab("xlsx"));
});

test("a second data set is one choice away", async ({ playground, page }) => {
  await playground.open({ ...LINE, data: `${LINE.data}\nt,V\n0,1\n1,4\n2,7` });
  await expect(page.getByText("The table holds 2 data sets")).toHaveCount(1);
  await playground.field("Data set").selectOption("2: lines 6 to 8");
  await expectSlope(page, /^\s*3\b/);
  await expect(page.getByText("The table holds 2 data sets")).toHaveCount(0);
});
