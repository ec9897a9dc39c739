// Every word that the page shows comes from here.

import engine from "../../src/message/en.json";
import allMethods from "./en/all-methods.json";
import page from "./en/page.json";

interface Tree {
  [key: string]: string | Tree;
}

export type Values = Record<string, string | number>;

const methods = import.meta.glob<Tree>("./en/methods/*.json", { eager: true, import: "default" });

function* entries(tree: Tree, prefix = ""): Generator<[string, string]> {
  for (const [key, value] of Object.entries(tree)) {
    if (typeof value === "string") yield [prefix + key, value];
    else yield* entries(value, `${prefix}${key}.`);
  }
}

const sentences = new Map([
  ...entries(engine),
  ...entries(page),
  ...entries(allMethods, "method.*."),
  ...Object.entries(methods).flatMap(([path, tree]) => [
    ...entries(tree, `method.${path.replace(/^.*\/|\.json$/g, "")}.`),
  ]),
]);

/** The sentence for a key, with each `{name}` filled in. */
export function t(key: string, values: Values = {}): string {
  const fill = (slot: string, name: string): string => String(values[name] ?? slot);
  return (sentences.get(key) ?? key).replace(/\{(\w+)\}/g, fill);
}

/** The first of `keys` that a method has wording for, or else that all methods share. */
export function methodText(method: string, keys: string | string[], values?: Values): string {
  const candidates = [method, "*"].flatMap((id) =>
    [keys].flat().map((key) => `method.${id}.${key}`),
  );
  return t(candidates.find((key) => sentences.has(key)) ?? String(candidates[0]), values);
}
