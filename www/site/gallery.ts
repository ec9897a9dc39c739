// The list of lessons.

import { type TemplateResult, html } from "lit";
import { LESSONS, spoken } from "../lesson/lesson.js";
import { t } from "../messages/catalogue.js";

export function gallery(open: (id: string) => void): TemplateResult {
  return html`
    <h2>${t("app.lessons")}</h2>
    <p class="note">${t("lesson.about")}</p>
    <ol>
      ${Array.from(
        LESSONS,
        ([id, { title, summary }]) =>
          html`<li>
            <button @click=${() => open(id)}>
              <strong>${spoken(title)}</strong><span>${spoken(summary)}</span>
            </button>
          </li>`,
      )}
    </ol>
  `;
}
