// The engine's doubts about what was typed, each with its other reading one click away.

import { type TemplateResult, html, nothing } from "lit";
import type { Alternative, Warning } from "#wasm";
import { t } from "../messages/catalogue.js";
import { say } from "../messages/narration.js";
import { GOALS, type Path } from "../model/draft.js";
import type { Session } from "../model/session.js";

/** More would push the rest of the panel out of sight. They appear as the first ones are settled. */
const MOST_SHOWN = 3;

/** The warnings about these scenario keys. A faulty draft has none, as it is not the one that ran. */
export function warningsAbout(session: Session, ...fields: string[]): TemplateResult[] {
  if (session.fault) return [];
  const { description, narrated } = session.runs;
  // Some doubts arise only once the result is known.
  const all = narrated.outcome?.warnings ?? description.warnings;
  return all
    .filter(({ field }) => fields.includes(field))
    .slice(0, MOST_SHOWN)
    .map((warning) => notice(session, warning));
}

function notice(session: Session, { reason, alternative }: Warning): TemplateResult {
  const offer = (reading: Alternative): TemplateResult =>
    html`<button type="button" @click=${() => adopt(session, reading)}>
      ${t("warning.adopt")} <code>${reading.label}</code>
    </button>`;
  return html`<div class="warning" role="status">
    <p>${say(reason)}</p>
    ${alternative ? offer(alternative) : nothing}
  </div>`;
}

function adopt(session: Session, { path, value }: Alternative): void {
  const shown = session.runs.description;
  const [key, ...rest] = path.split(".") as Path;
  const goal = GOALS.find((name) => name === key);
  // A list of formulas is changed as a whole.
  const entries = shown.texts[key];
  const isEntry = Array.isArray(entries) && rest.length > 0;
  const changed = isEntry ? entries.map((old, i) => (String(i) === rest[0] ? value : old)) : value;
  session.edit((draft) => {
    draft.forget(goal ? "formula" : key);
    if (goal) draft.setFormula(goal, changed as string | string[], shown);
    else draft.set(isEntry ? [key] : [key, ...rest], changed);
  });
}
