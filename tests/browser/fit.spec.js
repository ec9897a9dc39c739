// The Fit view and the studies.

import { readFileSync } from "node:fs";
import writeWorkbook from "write-excel-file/node";
import { COLOURS, expect, test } from "./support.js";

const LAB_TABLE = "Cooling\ntime (s);T (°C)\n0;10\n1;6\n2;4\n3;3\n4;2,5\n5;NA\n6;2,125";

const paste = (playground, text) =>
  playground.field("Data").evaluate((field, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text", text);
    field.dispatchEvent(
      new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
    );
  }, text);

const estimates = (page) => page.locator(".estimates strong");

/** The places, as shares of the data plot's size, at which one of its layers has a colour. */
const coloured = (page, colour, layer) =>
  page
    .locator(".data-plot canvas")
    .nth(layer)
    .evaluate((canvas, colour) => {
      const { data, width, height } = canvas
        .getContext("2d")
        .getImageData(0, 0, canvas.width, canvas.height);
      const found = [];
      for (let i = 0; i < data.length; i += 4) {
        if (data[i + 3] > 250 && colour.every((part, k) => Math.abs(part - data[i + k]) < 6))
          found.push([((i / 4) % width) / width, i / 4 / width / height]);
      }
      return found;
    }, colour);

// On the dark ground, points are white and curves have the map's colours.
test.use({ reducedMotion: "reduce", colorScheme: "dark" });

test("a pasted table and a typed model give a fit, with no start", async ({ playground, page }) => {
  await playground.open();
  await playground.press("Fit");
  await paste(playground, LAB_TABLE);
  await expect(playground.field("Column for x")).toHaveValue("time");
  await expect(playground.field("Column for y")).toHaveValue("T");
  await expect(page.locator(".controls")).toContainText("1 row has a missing value");

  await page.getByRole("textbox", { name: "Model" }).fill("T = a + b*exp(-time/tau)");
  await expect(page.locator(".typeset")).toContainText("τ");
  await playground.press("Skip to the result");
  await expect(estimates(page)).toContainText([/^2( |$)/, /^8( |$)/, /^1\.4427( |$)/]);
});

test("the curve settles on the data while the same steps cross the map", async ({
  playground,
  page,
}) => {
  await playground.open({ preset: "exponential-decay" });
  const top = async () =>
    Math.min(...(await coloured(page, COLOURS.current, 1)).map(([, down]) => down));
  const [curveBefore, mapBefore] = [await top(), await playground.picture()];
  await playground.press("Next iteration");
  await playground.press("Step");
  await expect(playground.narration).toContainText(/μ rises to 0\.002/);
  while (/refused|predicts a gain/.test(await playground.narration.textContent()))
    await playground.press("Step");
  await expect(playground.narration).toContainText(/ρ = .*μ becomes/);
  expect(await playground.picture()).not.toBe(mapBefore);

  await playground.finish();
  expect(await top()).toBeLessThan(curveBefore - 0.2);
  await expect(estimates(page)).toHaveText(["2.834 ± 0.086", "22.67 ± 0.12", "283.8 ± 4.1"]);
  await expect(page.locator(".legend")).toContainText(/95% band.*95% region/s);
  await expect(page.getByRole("figure", { name: "Residuals" })).toBeVisible();
  await expect(page.locator(".correlations td")).toContainText(["−0.270"]);
});

test("a line has R, its bisector and a prediction", async ({ playground, page }) => {
  await playground.open({ preset: "monthly-revenue", step: 99 });
  await expect(page.locator(".measures")).toContainText(/Bisector\s*7\.9889 \+ 2\.2044·x/);
  await page.getByLabel("Predict at x =").fill("6");
  // t(2) = 4.3027 times √(0.269 × (1/4 + 3.5²/5)).
  await expect(page.locator("output")).toContainText("y = 21.1 ± 3.7");
});

test("a click on a point leaves it out, and a cell can be edited", async ({ playground, page }) => {
  await playground.open({ model: "y = a*x", data: "x,y\n1,2\n2,4\n3,60\n4,8", step: 99 });
  const [[across, down]] = await coloured(page, [255, 255, 255], 0).then((pixels) =>
    pixels.filter(([across]) => across > 0.25),
  );
  const box = await page.locator(".data-plot").boundingBox();
  await page.mouse.click(box.x + across * box.width, box.y + down * box.height);
  await expect(estimates(page)).toHaveText([/^2( |$)/]);

  await page.getByText("Table, as it was read").click();
  await expect(playground.field("Use row 3")).not.toBeChecked();
  await playground.field("y in row 3").fill("6");
  await playground.field("Use row 3").check();
  await expect(page.locator(".measures")).toContainText("4; 3");
  await expect(estimates(page)).toHaveText([/^2( |$)/]);
});

test("a workbook can be opened and a file dropped", async ({ playground, page }) => {
  await playground.open({ preset: "flow-meter" });
  const buffer = await writeWorkbook(
    [
      ["x", "y"],
      [1, 5],
      [2, 8],
      [3, 11],
    ].map((row) => row.map((value) => ({ value }))),
  ).toBuffer();
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "lab.xlsx", mimeType: "application/zip", buffer });
  await expect(playground.field("Data")).toHaveValue("x,y\n1,5\n2,8\n3,11");

  await playground.open();
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["u\tv\n1\t1\n2\t5\n3\t9"], "lab.tsv"));
    return transfer;
  });
  await playground.map.dispatchEvent("drop", { dataTransfer });
  await expect(playground.field("Column for y")).toHaveValue("v");
  await playground.press("Skip to the result");
  await expect(estimates(page)).toHaveText([/^−3( |$)/, /^4( |$)/]);
});

test("a slip in the table is named, and an ambiguous number can be settled", async ({
  playground,
  page,
}) => {
  await playground.open({ model: "y = a*x", data: "x;y\n1;1,500\n2;3,000", step: 99 });
  await expect(page.locator(".controls")).toContainText("taken as a decimal, 1.5");
  await playground.field("Decimal mark").selectOption("point");
  await expect(estimates(page)).toHaveText([/^1500( |$)/]);

  await playground.field("Data").fill("x,y\n1,2\n2,4O\n3,6");
  await expect(page.getByRole("alert")).toContainText("row 2 (line 3), “4O”");
  await expect(playground.field("Data")).toHaveValue("x,y\n1,2\n2,4O\n3,6");
});

test("parameters can be fixed, and warnings are shown", async ({ playground, page }) => {
  await playground.open({ model: "y = a*b*x", data: "x,y\n1,2.1\n2,3.9\n3,6.1", step: 9999 });
  await expect(playground.narration).toContainText("cannot be told apart");
  await page.getByText("Family, weights, fixing").click();
  await page.getByLabel("Fix b").check();
  await playground.field("b =").fill("2");
  await playground.press("Skip to the result");
  await expect(estimates(page)).toHaveText([/^1\.007 ± /]);
});

test("a linearised fit stands beside the direct one, and several predictors plot against the fit", async ({
  playground,
  page,
}) => {
  await playground.open({ preset: "pulse", beside: "ln(y/x) = ln(a) + b*x", step: 999 });
  await expect(page.locator(".story")).toContainText("Second model: a = 9.6618, b = −2.4733");
  await expect(page.locator(".legend")).toContainText("Second model");
  await playground.open({
    preset: "reaction-rate",
    method: "levenberg-marquardt,crs",
    step: 99_999,
  });
  await expect(page.getByRole("img", { name: "Observed against fitted values" })).toBeVisible();
  await page.getByRole("button", { name: "2 Controlled random search" }).click();
  await expect(page.locator(".cloud")).toContainText("3.569");
});

test("100,000 rows are fitted and plotted", async ({ playground, page }) => {
  await playground.open({ preset: "exponential-decay" });
  const rows = Array.from(
    { length: 100_000 },
    (_, i) => `${i / 1e4},${2 + 5 * Math.exp(-i / 3e4) + (i % 2 ? 0.1 : -0.1)}`,
  );
  await page.locator("input[type=file]").setInputFiles({
    name: "long.csv",
    mimeType: "text/csv",
    buffer: Buffer.from(`x,y\n${rows.join("\n")}`),
  });
  await expect(page.locator(".controls")).toContainText("100,000 rows");
  await playground.press("Skip to the result");
  await expect(estimates(page)).toContainText([
    /^(2\.000|1\.999)/,
    /^(5\.000|4\.999)/,
    /^(3\.000|2\.999)/,
  ]);
  expect((await coloured(page, [255, 255, 255], 0)).length).toBeGreaterThan(200);
});

test("a column's title stays text, in the page and in the exported table", async ({
  playground,
  page,
}) => {
  await playground.open({
    model: "y = a*x",
    data: "<img src=x onerror=alert(1)>\nx,y,=1+1,<img src=x onerror=alert(2)>\n1,2,0,-a\n2,4,0,b",
  });
  await page.getByText("Table, as it was read").click();
  await expect(page.locator(".cells")).toContainText("<img src=x onerror=alert(2)>");
  await expect(page.locator("img")).toHaveCount(0);
  await playground.button("Export").click();
  expect(readFileSync(await playground.download("Data and fit (CSV)"), "utf8")).toMatch(
    /^\uFEFFx,y,'=1\+1,<img.*,fitted\r\n1,2,0,'-a,/,
  );
});

test("the runoff studies show their series and their efficiency", async ({ playground, page }) => {
  await playground.open({ preset: "monthly-runoff", step: 9999 });
  await expect(page.locator(".standing")).toContainText("5.3866");
  await expect(page.getByRole("figure", { name: "Runoff" })).toContainText("observed");

  await playground.open({ preset: "daily-runoff", method: "levenberg-marquardt", step: 9999 });
  await expect(page.locator(".companion figure")).toHaveCount(3);
  await expect(page.locator(".measures")).toContainText(/calibration\s*0\.9.*validation\s*0\.9/s);
  await paste(playground, `Date;rain;pet;Discharge[ls-1]${"\n01.01.2012;2;1;30".repeat(20)}`);
  await expect(page.getByRole("alert")).toContainText("area");
  await playground.field("Area (km²)").fill("1,8");
  await expect(page.locator(".controls")).toContainText("from l/s into mm a day over 1.8 km²");
});

test("the access point can be dragged, and a method finds a better place", async ({
  playground,
  page,
}) => {
  await playground.open({ preset: "wireless-coverage", maxEvaluations: 400 });
  const coverage = async () =>
    Number((await page.locator(".standing .best").innerText()).split("= ")[1]);
  const [box, source] = [
    await page.locator(".floor").boundingBox(),
    await coloured(page, COLOURS.current, 0),
  ];
  const [across, down] = source[source.length >> 1];
  await page.mouse.move(box.x + across * box.width, box.y + down * box.height);
  await page.mouse.down();
  await page.mouse.move(box.x + 0.8 * box.width, box.y + 0.15 * box.height, { steps: 3 });
  await page.mouse.up();
  await expect(playground.field("Task")).toHaveValue("place");

  await playground.field("Method").selectOption("nelder-mead");
  await playground.settle();
  const inTheCorner = await coverage();
  await playground.field("Method").selectOption("crs");
  await playground.finish();
  expect(await coverage()).toBeGreaterThan(inTheCorner + 0.05);
});

test("the data's axes carry the table's own names", async ({ playground, page }) => {
  const columns = { x: "Time", y: "Temp" };
  await playground.open({ model: "y = a + b*x", data: "Time,Temp\n0,90\n60,71\n120,58", columns });
  await playground.button("Export").click();
  const picture = readFileSync(await playground.download("Picture (SVG)"), "utf8");
  expect(picture).toMatch(/Time \(x\)/);
  expect(picture).toMatch(/Temp \(y\)/);
  await expect(page.locator(".fault")).toHaveCount(0);
});
