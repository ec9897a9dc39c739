// Serving the site, and working the playground as a user does.

import { createServer } from "node:http";
import { test as base, expect } from "@playwright/test";
import sirv from "sirv";
import { init } from "optiscope";

export { expect };

await init();

/** A static host on loopback. `intercept` may answer a request itself, and then returns true. */
export async function host(intercept = () => false, folder = "dist") {
  const files = sirv(folder, { dev: true });
  const server = createServer((request, response) => {
    if (!intercept(request, response)) files(request, response);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    close: () => server.close().closeAllConnections(),
  };
}

export const COLOURS = {
  current: [255, 196, 46],
  accepted: [84, 240, 150],
  rejected: [255, 104, 116],
};

export class Playground {
  /** `root` is the page, a frame or one element. */
  constructor(page, root = page) {
    this.page = page;
    this.root = root;
    this.map = root.locator(".map");
    this.narration = root.locator(".narration");
    this.scrubber = root.getByRole("slider", { name: "Position in the run" });
  }

  button(name) {
    return this.root.getByRole("button", { name, exact: true });
  }

  field(name) {
    return this.root.getByLabel(name, { exact: true });
  }

  /** A scenario's keys as the query of the site's address. */
  async open(keys = {}) {
    const text = (value) => (value.constructor === Object ? JSON.stringify(value) : String(value));
    const query = Object.entries(keys).map(
      ([key, value]) => `${key}=${encodeURIComponent(text(value))}`,
    );
    await this.page.goto(`/?${query.join("&")}`);
    await this.settle();
  }

  async settle() {
    await expect(this.map).toBeVisible();
    await this.map.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
    );
    await expect(this.map).toHaveAttribute("aria-busy", "false");
  }

  /** Clicks something that starts a download, and gives the file's path. */
  async download(name) {
    const [download] = await Promise.all([
      this.page.waitForEvent("download"),
      this.button(name).click(),
    ]);
    const path = test.info().outputPath(download.suggestedFilename());
    await download.saveAs(path);
    return path;
  }

  async press(name) {
    await this.button(name).click();
    await this.settle();
  }

  async finish() {
    await this.field("Speed").selectOption("Infinity");
    await this.button("Play").click();
    await expect(this.narration.locator(".status")).toBeVisible();
    await expect(this.button("Play")).toBeVisible();
    await this.settle();
  }

  /** Where points of the problem lie on the map, as shares of its size, going by the hover readout. */
  async locate() {
    const box = await this.map.boundingBox();
    const readout = this.root.locator(".readout");
    const read = async (across, down) => {
      const before = await readout.textContent();
      await this.page.mouse.move(box.x + across * box.width, box.y + down * box.height);
      await expect(readout).not.toHaveText(before);
      const text = (await readout.textContent()).replaceAll("−", "-");
      return [...text.matchAll(/= (-?[\d.]+)/g)].map((match) => Number(match[1]));
    };
    const [[x0, y0], [x1, y1]] = [await read(0.25, 0.2), await read(0.75, 0.7)];
    return (x, y) => [0.25 + (0.5 * (x - x0)) / (x1 - x0), 0.2 + (0.5 * (y - y0)) / (y1 - y0)];
  }

  async clickAt([across, down]) {
    const box = await this.map.boundingBox();
    await this.page.mouse.click(box.x + across * box.width, box.y + down * box.height);
    await this.settle();
  }

  /** The RGBA pixels around a place on a layer: 0 is the landscape and 1 the method. */
  pixels(layer, place, radius) {
    return this.map
      .locator("canvas")
      .nth(layer)
      .evaluate(
        (canvas, [[across, down], radius]) => {
          const [x, y] = [across * canvas.width - radius, down * canvas.height - radius].map(
            Math.round,
          );
          const { data } = canvas
            .getContext("2d")
            .getImageData(x, y, 2 * radius + 1, 2 * radius + 1);
          return Array.from({ length: data.length / 4 }, (_, i) => [
            ...data.slice(4 * i, 4 * i + 4),
          ]);
        },
        [place, radius],
      );
  }

  async shows(colour, place, layer = 1) {
    const isMatch = (pixel) =>
      pixel[3] > 200 && colour.every((part, i) => Math.abs(part - pixel[i]) < 24);
    return (await this.pixels(layer, place, 6)).some(isMatch);
  }

  /** All that is drawn on the map, for telling whether two pictures are the same. */
  picture() {
    return this.map.evaluate(async (map) => {
      const layers = [...map.querySelectorAll("canvas")].map((canvas) => canvas.toDataURL()).join();
      const digest = await crypto.subtle.digest("SHA-1", new TextEncoder().encode(layers));
      return new Uint8Array(digest).join();
    });
  }
}

export const test = base.extend({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const site = await host();
      await use(site);
      site.close();
    },
    { scope: "worker" },
  ],
  baseURL: ({ site }, use) => use(site.origin),

  expected: [{}, { option: true }],
  /** Every test fails on an uncaught error, and on a request that leaves the site's or the page's origin. */
  page: async ({ page, site, expected }, use) => {
    const faults = [];
    page.on(
      "pageerror",
      (error) => expected.error?.test(error.message) || faults.push(error.stack),
    );
    page.on("request", (request) => {
      const { origin, protocol } = new URL(request.url());
      const isOwn =
        origin === site.origin ||
        origin === new URL(page.url()).origin ||
        request.isNavigationRequest();
      if (!isOwn && !["data:", "blob:", "file:"].includes(protocol)) faults.push(request.url());
    });
    await use(page);
    expect(faults).toEqual([]);
  },
  playground: ({ page }, use) => use(new Playground(page)),
});
