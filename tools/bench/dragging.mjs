// Dragging on a fine screen: a new value in every frame, against the frame rate of an idle page.

import { openSite } from "../browse.mjs";
import { median, report } from "./measure.mjs";

const SPELL_MS = 2_000;
const WANTED = 0.8;

const VALLEY = {
  minimize: "(1 - x)^2 + b*(y - x^2)^2",
  fixed: { b: 20 },
  start: { x: -1.2, y: 1 },
  view: { x: [-2, 2], y: [-1, 3] },
};

/** @type {Record<string, { scenario: object, slider?: string }>} */
const DRAGS = {
  "an option, Nelder–Mead": { scenario: { preset: "rosenbrock" }, slider: "contraction" },
  "an option, momentum": {
    scenario: { preset: "rosenbrock", method: "momentum" },
    slider: "momentum",
  },
  "an option, annealing": {
    scenario: { preset: "rastrigin", method: "annealing" },
    slider: "cooling",
  },
  "the start": { scenario: { preset: "rosenbrock" } },
  "a constant": { scenario: VALLEY, slider: "b" },
};

const { page, address, settle, close } = await openSite(2);
const scope = page.locator("opti-scope");

/**
 * Moves a slider, or else the pointer that is down at `from`, to and fro for a while.
 * @param {{ moves: boolean, from?: { x: number, y: number } }} how
 * @returns {Promise<{ frames: number, changes: number }>} each in a second
 */
function spell(how) {
  return scope.evaluate(
    async (/** @type {HTMLElementTagNameMap["opti-scope"]} */ scope, { moves, from, duration }) => {
      const slider = /** @type {HTMLInputElement} */ (
        scope.shadowRoot?.querySelector(".slider-strip input")
      );
      const map = scope.shadowRoot?.querySelector(".map .canvases");
      const move = (/** @type {number} */ frame) => {
        const swing = Math.abs((frame % 60) - 30) + 1;
        if (from) {
          const place = { clientX: from.x + 6 * swing, clientY: from.y + 4 * swing };
          map?.dispatchEvent(new PointerEvent("pointermove", { pointerId: 1, ...place }));
        } else {
          slider.valueAsNumber = Math.round(Number(slider.max) * (0.35 + swing / 50));
          slider.dispatchEvent(new Event("input"));
        }
      };
      /** @type {() => Promise<number>} */
      const nextFrame = () => new Promise(requestAnimationFrame);
      const [seen, began] = [new Set(), await nextFrame()];
      let [frames, now] = [0, began];
      for (; now < began + duration; frames++) {
        if (moves) move(frames);
        now = await nextFrame();
        seen.add(scope.workbench?.session.runs);
      }
      return { frames: (1e3 * frames) / (now - began), changes: (1e3 * seen.size) / (now - began) };
    },
    { ...how, duration: SPELL_MS },
  );
}

/** @returns {Promise<{ x: number, y: number }>} where the pointer has taken hold of the start */
async function grabStart() {
  const box = await page.locator(".map .canvases").boundingBox();
  const place = await scope.evaluate(
    (/** @type {HTMLElementTagNameMap["opti-scope"]} */ { workbench }) => {
      const [x = 0, y = 0] = workbench?.session.runs.description.start ?? [];
      return workbench?.["map"]["projection"]?.toScreen([x, y]) ?? [0, 0];
    },
  );
  const from = { x: Number(box?.x) + Number(place[0]), y: Number(box?.y) + Number(place[1]) };
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  return from;
}

await page.goto(address);
for (const [name, { scenario, slider }] of Object.entries(DRAGS)) {
  const scene = { scenario, sliders: slider ? [slider] : [] };
  await scope.evaluate((element, scene) => Object.assign(element, { scene }).id, scene);
  await settle();
  const idle = (await spell({ moves: false })).frames;
  const from = slider ? undefined : await grabStart();
  const rates = [];
  // A frame counts only if it shows new runs.
  for (let round = 0; round < 3; round++) {
    const { frames, changes } = await spell({ moves: true, from });
    rates.push(Math.min(frames, changes));
  }
  await page.mouse.up();
  const rate = median(rates);
  report(
    `Dragging ${name}`,
    `${((100 * rate) / idle).toFixed(0)}% (${rate.toFixed(1)} against ${idle.toFixed(1)} frames/s)`,
    `${100 * WANTED}%`,
    rate >= WANTED * idle,
  );
}
await close();
