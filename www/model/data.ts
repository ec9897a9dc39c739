// Telling the scenarios that have data, which belong in the Fit view.

import { catalogue } from "../engine/catalogue.js";
import { isRecord } from "./scene.js";

/** The groups of presets that have data. */
export const FIT_GROUPS = ["fit", "likelihood", "study"];

/** The scenario need not have been checked. */
export function hasData(scenario: unknown): boolean {
  if (!isRecord(scenario)) return false;
  const { model, data, study, preset } = scenario;
  const group = catalogue().presets.find(({ id }) => id === preset)?.group;
  return (model ?? data ?? study) !== undefined || FIT_GROUPS.includes(String(group));
}
