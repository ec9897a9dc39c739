// Which of a workbook's sheets holds the data that a scenario is about.

import { type Outline, Preview, type Scenario } from "#wasm";
import { faultOf } from "../boundary.js";
import type { Sheet } from "./format.js";

export type Wishes = Pick<Scenario, "model" | "minimize" | "maximize" | "sigma" | "columns">;

/** The visible sheets that suit it best, in the workbook's order. */
export function bestSheets(sheets: Sheet[], scenario: Wishes): Sheet[] {
  const visible = sheets.filter(({ isHidden }) => !isHidden);
  const candidates = visible.length > 0 ? visible : sheets;
  if (candidates.length < 2) return candidates;

  const { model, minimize, maximize, sigma, columns = {} } = scenario;
  const words = [model, minimize, maximize, sigma].join(" ").match(/\p{L}[\p{L}\d_]*/gu) ?? [];
  const names = [...words, ...Object.values(columns)];
  let left = candidates.map((sheet) => ({ sheet, outline: outlineOf(sheet) }));
  const keepBest = (merit: (outline: Outline) => number, share = 1): void => {
    const merits = left.map(({ outline }) => (outline ? merit(outline) : -1));
    const best = merits.reduce((a, b) => Math.max(a, b));
    left = left.filter((_, i) => Number(merits[i]) >= Math.min(best, share * best));
  };
  keepBest((outline) => Math.min(numeric(outline).length, 2, outline.rows));
  keepBest((outline) =>
    [...new Set(names)].reduce(
      (sum, name) => sum + Math.max(0, ...numeric(outline).map((column) => likeness(name, column))),
      0,
    ),
  );
  // A cover sheet or a summary may have the same names, but has far fewer rows.
  keepBest(({ rows }) => rows, 0.5);
  return left.map(({ sheet }) => sheet);
}

function outlineOf({ text }: Sheet): Outline | undefined {
  let outline;
  faultOf(() => {
    const preview = new Preview(text);
    outline = preview.outline();
    preview.free();
  });
  return outline;
}

function numeric({ columns }: Outline): Outline["columns"] {
  return columns.filter((column) => column.numeric);
}

/** How plainly a word speaks of a column: by its name, or as t speaks of Time. */
function likeness(word: string, { name, title }: Outline["columns"][number]): number {
  if (!title) return 0;
  if (word === name || word === title) return 4;
  if (word.toLowerCase() === name.toLowerCase()) return 3;
  // The letters a, b and c are parameters by custom.
  return /^[^abc]$/i.test(word) && name.toLowerCase().startsWith(word.toLowerCase()) ? 1 : 0;
}
