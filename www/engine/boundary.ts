// What crosses into and out of the engine.

import type { Fault } from "#wasm";

/** What bad input throws. */
export type InputError = Error & Fault;

export function isInputError(error: unknown): error is InputError {
  return error instanceof Error && "field" in error && "reason" in error;
}

/** JSON would turn NaN and ±∞ into `null`, which means "no bound", so they travel as text. */
export function toJson(scenario: unknown): string {
  const keep = (_key: string, value: unknown): unknown => {
    if (typeof value === "bigint") return Number(value);
    if (value instanceof Map) return Object.fromEntries(value as Map<string, unknown>);
    if (value instanceof Float64Array) return Array.from(value);
    return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
  };
  return JSON.stringify(scenario ?? null, keep);
}
