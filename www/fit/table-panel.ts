// A table in the side panel: its text, a file, the choice of columns, and how it was read.

import { type TemplateResult, html, nothing } from "lit";
import type { Message } from "#wasm";
import { t } from "../messages/catalogue.js";
import { say } from "../messages/narration.js";
import { formatCount } from "../messages/numbers.js";
import type { Draft } from "../model/draft.js";
import type { Session } from "../model/session.js";
import { type View, complaint, drawer, faultAt, fileButton, textArea } from "../panels/field.js";
import { warningsAbout } from "../panels/warnings.js";
import { columnMenus, isMatch } from "./columns.js";
import { dataSetMenu, decimalMenu, sheetMenu } from "./table-choices.js";
import { TableGrid } from "./table-grid.js";
import { type TableKey, TableInput } from "./table-input.js";

/** A browser lays out every line of a text area, and stalls on many more than this. */
const LONGEST_EDITABLE = 60_000;

export class TablePanel {
  readonly input: TableInput;
  private readonly grid: TableGrid;

  constructor(
    private readonly session: Session,
    key: TableKey,
  ) {
    this.input = new TableInput(session, key);
    this.grid = new TableGrid(session, this.input);
  }

  render(): TemplateResult {
    const { session, input } = this;
    const { key, table } = input;
    const label = t(`fit.${key}`);
    const fault = faultAt(
      session,
      key,
      ...(key === "data" ? ["columns", "exclude", "dataSet"] : []),
    );
    const isLong = input.text.length > LONGEST_EDITABLE;
    const write = (draft: Draft, text: string): void => {
      if (text || !isLong) input.write(draft, text);
    };
    const onPaste = (event: ClipboardEvent): void => {
      const text = event.clipboardData?.getData("text") ?? "";
      const { selectionStart, selectionEnd, value } = event.target as HTMLTextAreaElement;
      // A whole table, header and all, is meant to replace the one that is there.
      const isWhole =
        /^\s*[^\s\d+\-−.,].*[\r\n].*\d.*[\r\n]/s.test(text.slice(0, 2_000)) ||
        selectionEnd - selectionStart === value.length;
      if (!isWhole && text.length <= LONGEST_EDITABLE) return;
      event.preventDefault();
      input.replace(text);
    };
    const placeholder = t(isLong ? "fit.long-table" : "fit.paste");
    return html`
      <div
        class="group table"
        @paste=${(event: ClipboardEvent) => event.target instanceof HTMLTextAreaElement && onPaste(event)}
      >
        <div class="row">
          <span class="heading">${label}</span>
          <span class="note"
            >${table ? t("fit.rows", { count: formatCount(table.outline.rows) }) : nothing}</span
          >
          ${fileButton(t("fit.open"), ".csv,.tsv,.txt,.dat,.json,.xlsx,.xlsm,.xls,.ods,text/*", (file) => input.open(file))}
        </div>
        ${textArea(session, { name: key, label, text: isLong ? "" : input.text, write, fault, placeholder })}
        ${complaint(fault)} ${sheetMenu(input)}
        ${input.noticeText ? html`<p class="notice" role="status">${input.noticeText}</p>` : nothing}
        ${key === "data" && table ? [dataSetMenu(session, table.outline), this.notes(), decimalMenu(session, table.outline), columnMenus(session, table.outline)] : nothing}
      </div>
    `;
  }

  drawer(): View {
    const { table, key } = this.input;
    return table ? drawer(t(`fit.${key}-preview`), false, this.grid.render(table)) : nothing;
  }

  /** The engine says a doubt both as a note and as a warning, and once is enough here. */
  private notes(): unknown[] {
    const { session } = this;
    const { notes, warnings } = session.runs.description;
    const isShown = (note: Message): boolean =>
      !session.fault && !isMatch(note) && !warnings.some(({ reason }) => reason.key === note.key);
    return [
      warningsAbout(session, "data"),
      notes.filter(isShown).map((note) => html`<p class="notice" role="status">${say(note)}</p>`),
    ];
  }
}
