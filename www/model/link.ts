// Links: `?preset=rastrigin&seed=3` to write by hand, and `#step=12&scenario={…}` to share.

import type { Scenario } from "#wasm";
import { scenarioFrom } from "./keys.js";

export interface Opening {
  scenario: unknown;
  step: number;
}

/** The step comes first, so that a link that is cut short always breaks the JSON and is noticed. */
export function fragmentFor(scenario: Scenario, step: number): string {
  return `#${new URLSearchParams({ step: String(step), scenario: JSON.stringify(scenario) }).toString()}`;
}

/** What an address asks for, or nothing if it is damaged. The fragment outranks the query. */
export function readLink({ search, hash }: { search: string; hash: string }): Opening | undefined {
  try {
    const fragment = new URLSearchParams(hash.slice(1));
    const [json, query] = [fragment.get("scenario"), parameters(search)];
    const step = Number(fragment.get("step") ?? query.get("step") ?? 0);
    if (!Number.isSafeInteger(step) || step < 0) return undefined;
    if (json !== null) return { scenario: JSON.parse(json), step };
    return fragment.has("step")
      ? undefined
      : { scenario: scenarioFrom((key) => query.get(key)), step };
  } catch {
    return undefined;
  }
}

/**
 * Forms write a space as "+", but in a hand-written `?minimize=x^2+y^2` it is a plus. Only a value
 * that spells its pluses as %2B is taken to follow the forms' rule.
 */
function parameters(search: string): Map<string, string> {
  const decode = (text: string): string =>
    decodeURIComponent(/%2B/i.test(text) ? text.replaceAll("+", " ") : text);
  const pairs = search
    .slice(1)
    .split("&")
    .map((pair) => /^([^=]*)=(.*)$/s.exec(pair));
  return new Map(
    pairs.flatMap((pair) => (pair ? [[String(pair[1]), decode(String(pair[2]))]] : [])),
  );
}
