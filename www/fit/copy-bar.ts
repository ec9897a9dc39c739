// Buttons that put the estimates on the clipboard.

import { type TemplateResult, html, nothing } from "lit";
import type { Outcome } from "#wasm";
import { t } from "../messages/catalogue.js";
import type { Session } from "../model/session.js";
import { FORMATS } from "./report.js";

export class CopyBar {
  private last: { outcome: Outcome; text: string; isCopied: boolean } | undefined;

  constructor(private readonly session: Session) {}

  render(outcome: Outcome): TemplateResult {
    const last = this.last?.outcome === outcome ? this.last : undefined;
    const button = ([format, write]: [string, typeof FORMATS.text]): TemplateResult =>
      html`<button
        class="link"
        aria-label=${`${t("report.copy")} ${t(`report.${format}`)}`}
        @click=${() => this.copy(outcome, write(this.session.runs, outcome))}
      >
        ${t(`report.${format}`)}
      </button>`;
    const byHand = (text: string): TemplateResult =>
      html`<textarea
        readonly
        rows="5"
        aria-label=${t("report.by-hand")}
        .value=${text}
      ></textarea>`;
    return html`<div class="copy">
      <span class="note">${t("report.copy")}</span>${Object.entries(FORMATS).map(button)}
      <span class="note" role="status"
        >${last ? t(last.isCopied ? "report.copied" : "report.by-hand") : nothing}</span
      >
      ${last?.isCopied === false ? byHand(last.text) : nothing}
    </div>`;
  }

  private async copy(outcome: Outcome, text: string): Promise<void> {
    let isCopied = true;
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      // A frame or a plain-HTTP page may have no clipboard at all.
      isCopied = false;
    }
    this.session.act(() => (this.last = { outcome, text, isCopied }));
  }
}
