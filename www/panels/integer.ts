// Choosing the variables that must be whole numbers.

import { type TemplateResult, html, nothing } from "lit";
import { t } from "../messages/catalogue.js";
import type { Draft } from "../model/draft.js";
import type { Session } from "../model/session.js";
import { type View, checkbox, complaint, faultAt, input } from "./field.js";

/** With more variables than this, their names are typed. */
const MOST_BOXES = 10;

export function integerField(session: Session): TemplateResult {
  const { variables, texts, integer } = session.runs.description;
  const given: unknown = session.draft.scenario.integer ?? texts.integer ?? [];
  const chosen = [given].flat().map(String);
  const [label, fault] = [t("integer.label"), faultAt(session, "integer")];
  // An empty list is how a preset's own is overruled.
  const choose = (draft: Draft, names: string[]): void =>
    draft.set(["integer"], names.length > 0 || draft.scenario.preset ? names : undefined);

  if (variables.length > MOST_BOXES || fault) {
    const write = (draft: Draft, text: string): void =>
      choose(draft, text.match(/[^\s,;]+/g) ?? []);
    const field = input(session, { name: "integer", label, text: chosen.join(", "), write, fault });
    return html`<label class="setting wide"><span>${label}</span>${field}</label
      >${complaint(fault)}`;
  }
  const box = (name: string): TemplateResult => {
    const isTyped = integer.includes(name) && !texts.integer?.includes(name);
    const others = chosen.filter((other) => other !== name);
    const set = (isOn: boolean): void =>
      session.edit((draft) => choose(draft, isOn ? [...others, name] : others));
    return html`<fieldset ?disabled=${isTyped} title=${isTyped ? t("integer.typed") : nothing}>
      ${checkbox(name, integer.includes(name), set)}
    </fieldset>`;
  };
  return html`<div class="integer" role="group" aria-label=${label}>
    <span>${label}</span>${variables.map(box)}
  </div>`;
}

/** The line under the typeset constraints. */
export function integerLine({ runs: { description } }: Session): View {
  const { integer } = description;
  const names = integer.length > 5 ? [...integer.slice(0, 3), "…", integer.at(-1)] : integer;
  return integer.length > 0
    ? html`<p class="whole">${t("integer.list", { names: names.join(", ") })}</p>`
    : nothing;
}
