// What a table leaves to be chosen: the sheet of a workbook, the data set, and the decimal mark.

import { nothing } from "lit";
import type { Outline } from "#wasm";
import { t } from "../messages/catalogue.js";
import type { Session } from "../model/session.js";
import { menu } from "../panels/field.js";
import type { TableInput } from "./table-input.js";

/** A later one can still be named in the scenario. */
const MOST_DATA_SETS = 200;

export function sheetMenu(input: TableInput): unknown {
  const { sheets = [], sheet } = input.file ?? {};
  if (sheets.length < 2) return nothing;
  const choices = sheets.map(({ name, isHidden }): [string, string] => [
    name,
    isHidden ? t("workbook.hidden-sheet", { name }) : name,
  ]);
  return menu(t("workbook.sheet"), choices, sheet?.name, (name) => input.chooseSheet(name));
}

export function dataSetMenu(session: Session, { dataSets, dataSet }: Outline): unknown {
  if (dataSets.length < 2) return nothing;
  const each = dataSets
    .slice(0, MOST_DATA_SETS)
    .map(([first, last], i): [string, string] => [
      String(i + 1),
      t("workbook.data-set-lines", { number: i + 1, first, last }),
    ]);
  const all: [string, string] = ["all", t("workbook.all-data-sets", { count: dataSets.length })];
  const choose = (chosen: string): void =>
    session.edit((draft) => {
      draft.set(["dataSet"], chosen === "all" ? chosen : Number(chosen));
      // Rows are counted within the data set.
      draft.set(["exclude"], undefined);
    });
  return menu(t("workbook.data-set"), [...each, all], String(dataSet), choose);
}

export function decimalMenu(session: Session, { doubts }: Outline): unknown {
  const { decimal } = session.draft.scenario;
  if (doubts.length === 0 && !decimal) return nothing;
  const marks = ["", "point", "comma"].map((mark): [string, string] => [
    mark,
    t(`fit.decimal-${mark || "automatic"}`),
  ]);
  const choose = (mark: string): void =>
    session.edit((draft) => draft.set(["decimal"], mark || undefined));
  return menu(t("fit.decimal"), marks, decimal ?? "", choose);
}
