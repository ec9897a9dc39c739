// Telling the scenarios that have data, which belong in the Fit view and need the full engine.

import { catalogue } from "../engine/engines.js";
import { type Scene, isRecord } from "./scene.js";

/** The groups of presets that have data. */
export const FIT_GROUPS = ["fit", "likelihood", "study"];

/** The scenario need not have been checked. */
export function hasData(scenario: unknown): boolean {
  if (!isRecord(scenario)) return false;
  const { model, data, study, preset } = scenario;
  const group = catalogue().presets.find(({ id }) => id === preset)?.group;
  return (model ?? data ?? study) !== undefined || FIT_GROUPS.includes(String(group));
}

/** Basins need it only for its speed. */
export function needsFull({ scenario, draft, basins }: Scene): boolean {
  return basins === true || hasData(scenario) || (isRecord(draft) && hasData(draft.scenario));
}
