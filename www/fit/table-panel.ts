// A table in the side panel: its text, a file, the choice of columns, and how it was read.

import { type TemplateResult, html, nothing } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { live } from "lit/directives/live.js";
import { study } from "#wasm";
import { t } from "../messages/catalogue.js";
import { say } from "../messages/narration.js";
import { formatCount } from "../messages/numbers.js";
import type { Draft } from "../model/draft.js";
import type { Session } from "../model/session.js";
import {
  type View,
  complaint,
  drawer,
  faultAt,
  fileButton,
  menu,
  textArea,
  valueOf,
} from "../panels/field.js";
import { icon } from "../panels/icons.js";
import { type Parsed, type TableKey, TableInput, toggleRow } from "./table-input.js";

/** A browser lays out every line of a text area, and stalls on many more than this. */
const LONGEST_EDITABLE = 60_000;
const PAGE_ROWS = 12;
const MOST_COLUMNS_SHOWN = 16;

export class TablePanel {
  readonly input: TableInput;
  private page = 0;

  constructor(
    private readonly session: Session,
    key: TableKey,
  ) {
    this.input = new TableInput(session, key);
  }

  render(): TemplateResult {
    const { session, input } = this;
    const { key, table } = input;
    const [label, fault, isLong] = [
      t(`fit.${key}`),
      faultAt(session, key, ...(key === "data" ? ["columns", "exclude"] : [])),
      input.text.length > LONGEST_EDITABLE,
    ];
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
          ${fileButton(t("fit.open"), ".csv,.tsv,.txt,.dat,.xlsx,text/*", (file) => input.open(file))}
        </div>
        ${textArea(session, { name: key, label, text: isLong ? "" : input.text, write, fault, placeholder })}
        ${complaint(fault)}
        ${input.noticeText ? html`<p class="notice" role="status">${input.noticeText}</p>` : nothing}
        ${key === "data" && table ? [this.notes(table), this.columnMenus(table)] : nothing}
      </div>
    `;
  }

  drawer(): View {
    const { table, key } = this.input;
    return table ? drawer(t(`fit.${key}-preview`), false, this.preview(table)) : nothing;
  }

  private notes({ outline }: Parsed): unknown[] {
    const { session } = this;
    const { decimal } = session.draft.scenario;
    const marks = ["", "point", "comma"].map((mark): [string, string] => [
      mark,
      t(`fit.decimal-${mark || "automatic"}`),
    ]);
    const choose = (mark: string): void =>
      session.edit((draft) => draft.set(["decimal"], mark || undefined));
    return [
      session.fault
        ? nothing
        : session.show.description.notes.map(
            (note) => html`<p class="notice" role="status">${say(note)}</p>`,
          ),
      outline.doubts.length > 0 || decimal
        ? menu(t("fit.decimal"), marks, decimal ?? "", choose)
        : nothing,
    ];
  }

  /** One for each name that stands for data, wherever there is a choice to be made. */
  private columnMenus({ outline }: Parsed): unknown[] {
    const { session } = this;
    const { columns, texts } = session.show.description;
    const chosen = session.draft.scenario.columns ?? {};
    const missing =
      session.fault?.reason.key === "data.no-column"
        ? [String(session.fault.reason.values.name)]
        : [];
    const ofStudy = study(texts.study ?? "")?.columns ?? [];
    const names = [...new Set([...columns, ...ofStudy, ...Object.keys(chosen), ...missing])];
    const known = outline.columns.filter(({ numeric }) => numeric);
    const isKnown = (name: string): boolean => known.some((column) => column.name === name);
    if (
      names.every(isKnown) &&
      (known.length <= names.length || session.draft.scenario.data === undefined)
    )
      return [];

    const choices = known.map(({ name, title }): [string, string] => [name, title || name]);
    return names.map((name) => {
      const choose = (column: string): void =>
        session.edit((draft) =>
          draft.set(["columns", name], column && column !== name ? column : undefined),
        );
      const current = Object.hasOwn(chosen, name) ? chosen[name] : name;
      return menu(
        t("fit.column-for", { name }),
        isKnown(name) ? choices : [["", "–"], ...choices],
        current,
        choose,
      );
    });
  }

  /** Each cell shows the number that was read from it, and can be changed. */
  private preview({ preview, outline }: Parsed): TemplateResult {
    const { session, input } = this;
    const pages = Math.ceil((outline.rows + 1) / PAGE_ROWS);
    const first = PAGE_ROWS * Math.min(this.page, pages - 1);
    // The last row is an empty one, for adding to the table.
    const rows = Array.from(
      { length: Math.min(PAGE_ROWS, outline.rows + 1 - first) },
      (_, i) => first + i,
    );
    const columns = outline.columns.slice(0, MOST_COLUMNS_SHOWN);

    const cell = (row: number, column: number): TemplateResult => {
      const value = row < outline.rows ? preview.value(row, column) : NaN;
      const text = Number.isNaN(value)
        ? row < outline.rows
          ? preview.text(row, column)
          : ""
        : String(value);
      const edit = (event: Event): void => {
        // A fourth decimal keeps 1.234 from passing for thousands in a table of decimal commas.
        const typed = valueOf(event)
          .trim()
          .replace(/^[+-]?\d{1,3}\.\d{3}$/, "$&0");
        session.edit((draft) => {
          draft.forget(input.key);
          draft.set([input.key], input.table?.preview.edited(row, column, typed));
        });
      };
      const label = t("fit.cell", { name: String(columns[column]?.name), row: row + 1 });
      return html`<td>
        <input
          type="text"
          class=${Number.isNaN(value) ? "unread" : ""}
          aria-label=${label}
          .value=${text}
          @change=${edit}
        />
      </td>`;
    };
    const heading = (row: number): unknown => {
      if (row === outline.rows) return "+";
      const isUsed = !session.draft.scenario.exclude?.includes(row + 1);
      const box = html`<input
        type="checkbox"
        aria-label=${t("fit.use-row", { row: row + 1 })}
        .checked=${live(isUsed)}
        @change=${() => toggleRow(session, row + 1)}
      />`;
      return html`<label class="toggle">${input.key === "data" ? box : nothing}${row + 1}</label>`;
    };
    const turn = (by: number, name: "back" | "step", label: string): TemplateResult =>
      html`<button
        aria-label=${t(label)}
        @click=${() => session.act(() => (this.page = (first / PAGE_ROWS + by + pages) % pages))}
      >
        ${icon(name)}
      </button>`;

    return html`
      <div class="cells">
        <table>
          <tr>
            <th scope="col"><span class="unseen">${t("fit.row")}</span></th>
            ${columns.map(({ name, title }) => html`<th scope="col">${name}${title && title !== name ? html`<small>${title}</small>` : nothing}</th>`)}
          </tr>
          ${keyed(
            first,
            rows.map(
              (row) =>
                html`<tr>
                  <th scope="row">${heading(row)}</th>
                  ${columns.map((_, column) => cell(row, column))}
                </tr>`,
            ),
          )}
        </table>
      </div>
      ${pages > 1 ? html`<div class="row pager">${turn(-1, "back", "fit.earlier")}<span>${first / PAGE_ROWS + 1} / ${formatCount(pages)}</span>${turn(1, "step", "fit.later")}</div>` : nothing}
    `;
  }
}
