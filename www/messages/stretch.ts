// A stretch of fast play in one sentence, from the gauges of a step in it.

import type { Declaration, GaugeKind, Step } from "#wasm";
import { type Values, methodText } from "./catalogue.js";
import { symbolFor } from "./narration.js";
import { formatCount, formatNumber } from "./numbers.js";

export function summarise({ id, gauges }: Declaration, step: Step): string {
  const values: Values = { f: symbolFor(step), iteration: formatCount(step.iteration) };
  for (const { name, kind } of gauges) values[name] = formatReading(step.gauges[name] ?? NaN, kind);
  return methodText(id, "say.stretch", values);
}

export function formatReading(value: number, kind: GaugeKind): string {
  if (Number.isNaN(value)) return "–";
  return kind === "share" ? `${Math.round(100 * value)}%` : formatNumber(value, 2);
}
