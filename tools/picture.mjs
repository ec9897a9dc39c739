// Makes the README's animation from the built site: a simplex move by move, then a walker cooling.

import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { openSite } from "./browse.mjs";
import { root } from "./shell.mjs";

/** @type {typeof import("gifenc")} */
const { GIFEncoder, applyPalette, quantize } = createRequire(import.meta.url)("gifenc");

const [WIDTH, HEIGHT] = [960, 540];
const COLOURS = 255;
const TWEEN_FRAMES = 5;
const TWEEN_FRAME_MS = 120;

const { page, address, settle, close } = await openSite(WIDTH / 1280);
const element = page.locator("opti-scope");
/** @type {{ pixels: Uint8ClampedArray, delay: number }[]} */
const frames = [];

/** @param {number} delay How long the frame stays, in milliseconds. */
async function shoot(delay) {
  const png = (await page.screenshot()).toString("base64");
  const decoded = await page.evaluate(async (png) => {
    const bytes = Uint8Array.from(atob(png), (byte) => byte.charCodeAt(0));
    const image = await createImageBitmap(new Blob([bytes]));
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context?.drawImage(image, 0, 0);
    return new Uint8Array(context?.getImageData(0, 0, image.width, image.height).data ?? []);
  }, png);
  frames.push({ pixels: new Uint8ClampedArray(decoded), delay });
}

/** @param {string} name @param {number} value */
const set = (name, value) =>
  element.evaluate(
    (scope, [name, value]) => scope.setAttribute(name, value),
    /** @type {const} */ ([name, String(value)]),
  );

/** Opens a scene, and stops the page's clock so that frames do not depend on this machine's speed. @param {Record<string, string>} keys */
async function open(keys) {
  await page.clock.resume();
  await page.goto(`${address}?${String(new URLSearchParams(keys))}`);
  await settle();
  await page.clock.pauseAt((await page.evaluate(() => Date.now())) + 2000);
}

await page.clock.install();
const simplex = [
  [-1.5, 0],
  [-1, -0.6],
  [-0.6, 0.1],
];
await open({ preset: "rosenbrock", options: JSON.stringify({ "nelder-mead": { simplex } }) });
for (let move = 1; move <= 6; move++) {
  await element.evaluate((scope) => /** @type {HTMLElement & { step(): void }} */ (scope).step());
  for (let frame = 1; frame <= TWEEN_FRAMES; frame++) {
    await page.clock.runFor(TWEEN_FRAME_MS);
    await shoot(frame < TWEEN_FRAMES ? TWEEN_FRAME_MS : 800);
  }
}

await open({
  preset: "six-hump-camel",
  method: "annealing",
  camera: '{"x":[-2.6,2.6],"y":[-2,2]}',
});
for (let level = 30; level <= 110; level += 5) {
  // A level is a hundred jumps, and then the cooling.
  await set("step", 101 * level);
  await page.clock.runFor(300);
  await shoot(level < 110 ? 350 : 1500);
}
await close();

// One palette serves all the frames, so that each need only hold the pixels that have changed.
const samples = frames
  .filter((_, i) => i % 4 === 0)
  .map(({ pixels }) => Buffer.from(pixels.buffer));
const palette = quantize(new Uint8ClampedArray(Buffer.concat(samples)), COLOURS);
const [encoder, unchanged] = [GIFEncoder(), palette.length];
/** @type {Uint8Array | undefined} */
let before;
for (const { pixels, delay } of frames) {
  const indices = applyPalette(pixels, palette);
  const changes = indices.map((index, i) => (index === before?.[i] ? unchanged : index));
  encoder.writeFrame(changes, WIDTH, HEIGHT, {
    palette: [...palette, [0, 0, 0]],
    delay,
    transparent: true,
    transparentIndex: unchanged,
    dispose: 1,
  });
  before = indices;
}
encoder.finish();
writeFileSync(join(root, "docs/playground.gif"), encoder.bytes());
