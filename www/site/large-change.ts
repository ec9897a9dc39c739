// Which changes of scene the browser's Back steps through.

import { GOALS } from "../model/draft.js";
import { withImplied } from "../model/implied.js";
import type { Scene } from "../model/scene.js";

/** Another problem, another table or other methods; not a keystroke, a click or a slider. */
export function isLargeChange(before: Scene, after: Scene): boolean {
  const arePlain = [before, after].every(
    ({ scenario, lesson }) => scenario !== undefined && lesson === undefined,
  );
  if (!arePlain || before.scenario === after.scenario) return false;
  const [old, now] = [outline(before), outline(after)];
  return old.summary !== now.summary || isAnotherTable(old.data, now.data);
}

function outline(scene: Scene): { summary: string; data: string } {
  const scenario = withImplied(scene.scenario, scene.implied);
  const { preset, study, method, race, data = "" } = scenario;
  const goal = GOALS.find((key) => scenario[key] !== undefined);
  const methods = race?.map((racer) => racer.method ?? method) ?? method;
  return { summary: JSON.stringify([preset, study, goal, String(methods)]), data };
}

/** Mending a cell leaves at least one half of the text as it was. */
function isAnotherTable(before: string, after: string): boolean {
  if (before === after) return false;
  const half = Math.floor(Math.max(before.length, after.length) / 2) - 8;
  const keeps = (part: (text: string) => string): boolean => part(before) === part(after);
  return half < 1 || !(keeps((text) => text.slice(0, half)) || keeps((text) => text.slice(-half)));
}
