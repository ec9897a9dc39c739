// Scenario keys written as text: in a URL's query, or as the element's attributes.

import { readJson, readNumber } from "../messages/numbers.js";

const asText = (text: string): string => text;
/** A JSON list, or entries with semicolons between them. */
const asList = (text: string): unknown =>
  /^\s*\[\s*("|\]\s*$)/.test(text)
    ? readJson(text)
    : text.split(";").filter((entry) => entry.trim());
const asMethods = (text: string): unknown =>
  /[\s,]/.test(text.trim()) ? text.split(/[\s,]+/).filter(Boolean) : text.trim();

const READERS: Record<string, (text: string) => unknown> = {
  version: readNumber,
  preset: asText,
  dimension: readNumber,
  minimize: asText,
  maximize: asText,
  equations: asList,
  subjectTo: asList,
  start: readJson,
  bounds: readJson,
  view: readJson,
  shift: readNumber,
  method: asMethods,
  options: readJson,
  seed: readNumber,
  maxEvaluations: readNumber,
  maxIterations: readNumber,
  target: readNumber,
};

export const KEYS = Object.keys(READERS);

/** The scenario that some named texts describe. It has yet to be checked. */
export function scenarioFrom(textOf: (key: string) => string | null | undefined): object {
  const read = Object.entries(READERS).map(([key, reader]): [string, unknown] => {
    const text = textOf(key);
    return [key, typeof text === "string" ? reader(text) : undefined];
  });
  return Object.fromEntries(read.filter(([, value]) => value !== undefined));
}
