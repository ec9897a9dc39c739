// Every method on four landscapes: what the page draws and says is what the engine did.

import { readdirSync } from "node:fs";
import { solve, steps } from "optiscope";
import { COLOURS, expect, test } from "./support.js";

const LANDSCAPES = ["rosenbrock", "schaffer-1", "six-hump-camel", "rastrigin"];
const SPECIALISTS = ["sine-valley", "scheid", "multinomial", "flow-meter", "errors-by-speed"];
const STATUSES = {
  converged: "Converged",
  budget: "Out of budget",
  stalled: "Stalled",
  diverged: "Diverged",
};

/** The four landscapes, or for a method that they do not suit, a problem of its own kind. */
function problemsFor(method) {
  const suits = (preset) => {
    try {
      return Boolean(solve({ preset, method, maxEvaluations: 1 }));
    } catch {
      return false;
    }
  };
  return suits(LANDSCAPES[0]) ? LANDSCAPES : SPECIALISTS.filter(suits).slice(0, 1);
}

function numbersIn(text) {
  const plain = text.replaceAll("−", "-").replace(/×10(⁻?)([⁰¹²³⁴⁵⁶⁷⁸⁹]+)/g, (_, minus, digits) => {
    return `e${minus && "-"}${[...digits].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹".indexOf(digit)).join("")}`;
  });
  return (plain.match(/-?\d+(\.\d+)?(e-?\d+)?/g) ?? []).map(Number);
}

const isAbout = (value) => (said) => Math.abs(said - value) <= 0.006 * Math.abs(value);

test.use({ reducedMotion: "reduce" });

// These try no points to accept or refuse, and have a file of their own.
const LINEAR = ["linear-simplex.json", "branch-and-bound.json"];

for (const file of readdirSync("www/messages/en/methods").filter((id) => !LINEAR.includes(id))) {
  const method = file.replace(".json", "");
  test(`${method} is drawn and narrated`, async ({ playground, page }) => {
    expect(problemsFor(method)).not.toEqual([]);
    for (const preset of problemsFor(method)) {
      const scenario = { preset, method, seed: 1, maxEvaluations: 1500 };
      const run = steps(scenario);
      let step;
      do step = run.next().value;
      while (!step.accepted);

      await playground.open({ ...scenario, step: step.index - 1 });
      await playground.press("Step");
      const sentence = await playground.narration.innerText();
      expect(sentence, preset).toMatch(/^[A-Z][^{}]+\.$/);
      expect(numbersIn(sentence).some(isAbout(step.numbers.trial)), sentence).toBe(true);
      await expect(page.locator(".pseudocode [aria-current]")).toHaveCount(1);
      await expect(page.locator(".legend")).toContainText("Accepted");
      await expect(page.locator(".legend, .pseudocode")).not.toContainText([/method\./]);
      if (LANDSCAPES.includes(preset)) {
        const place = await playground.locate();
        expect(
          await playground.shows(COLOURS.accepted, place(step.point.x, step.point.y)),
          preset,
        ).toBe(true);
      }

      await playground.finish();
      const outcome = solve(scenario);
      await expect(playground.narration.locator(".status")).toHaveText(STATUSES[outcome.status]);
      expect(
        numbersIn(await page.locator(".standing .best").innerText()).some(isAbout(outcome.value)),
      ).toBe(true);
    }
  });
}
