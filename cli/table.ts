// Running a scenario on a table file.

import type { Outcome, Scenario } from "#wasm";
import { solve } from "../www/engine/optiscope.js";
import { readTableFile } from "../www/engine/table-file.js";
import { t } from "../www/messages/catalogue.js";

/** What there is to say about a workbook is printed at once, as it may explain a refusal. */
export async function solveWithTable(
  scenario: Scenario,
  bytes: Uint8Array,
  wanted?: string,
): Promise<Outcome> {
  const { text, sheets, sheet, isTied } = await readTableFile(bytes, scenario, wanted);
  const values = { name: sheet?.name ?? "", count: sheet?.hiddenRows ?? 0 };
  const notes = [
    ...(sheets.length > 1 && wanted === undefined ? [t("workbook.read", values)] : []),
    ...(values.count > 0 ? [t("workbook.hidden-rows", values)] : []),
  ];
  for (const note of notes) console.error(note);

  const outcome = solve({ ...scenario, data: text });
  const reason = { key: "workbook.tied", values: { name: values.name } };
  if (isTied)
    outcome.warnings.push({ message: t(reason.key, values), field: "data", reason, path: "data" });
  return { ...outcome, message: [outcome.message, ...notes].join(" ") };
}
