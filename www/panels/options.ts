// Controls made from each method's own declaration, and the limits that all methods share.

import { type TemplateResult, html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { type Setting, freshSeed } from "#wasm";
import { methodText, t } from "../messages/catalogue.js";
import { readJson } from "../messages/numbers.js";
import type { Path } from "../model/draft.js";
import type { Session } from "../model/session.js";
import { complaint, drawer, faultAt, setting, valueOf } from "./field.js";

export function optionsDrawer(session: Session): TemplateResult {
  const fault = faultAt(session, "options");
  // A fault can be in the options of a method that is no longer chosen, and must still be mendable.
  const faulty = session.catalogue.methods
    .filter(({ id }) => faultAt(session, `options.${id}`))
    .map(({ id }) => id);
  const methods = [...new Set([...session.show.description.methods, ...faulty])];
  const section = (method: string): TemplateResult => html`
    ${methods.length > 1 ? html`<p class="heading">${methodText(method, "name")}</p>` : nothing}
    ${session.declaration(method).options.map((option) => control(session, method, option))}
  `;
  return drawer(t("methods.options"), fault !== undefined, methods.map(section));
}

export function limitsDrawer(session: Session): TemplateResult {
  const reseed = (): void => {
    session.edit((draft) => {
      draft.forget("seed");
      draft.set(["seed"], freshSeed());
    });
  };
  const hasFault =
    faultAt(session, "seed", "maxEvaluations", "maxIterations", "target") !== undefined;
  return drawer(t("methods.limits"), hasFault, [
    setting(session, ["seed"], t("methods.seed"), String(session.show.scenario.seed)),
    html`<button class="link end" @click=${reseed}>${t("methods.new-seed")}</button>`,
    setting(session, ["maxEvaluations"], t("methods.maxEvaluations"), t("methods.automatic")),
    setting(session, ["maxIterations"], t("methods.maxIterations"), t("methods.unlimited")),
    setting(session, ["target"], t("methods.target"), t("methods.unlimited")),
  ]);
}

function control(session: Session, method: string, option: Setting): TemplateResult {
  const path: Path = ["options", method, option.name];
  const [label, given] = [methodText(method, `option.${option.name}`), session.draft.get(path)];
  const write = (value: unknown): void => {
    session.edit((draft) => {
      draft.set(path, value);
    });
  };
  const fault = complaint(faultAt(session, path.join(".")));
  switch (option.kind) {
    case "number":
      return setting(session, path, label, String(option.default ?? t("methods.automatic")));
    case "simplex":
      return setting(session, path, label, t("methods.automatic"), readJson);
    case "toggle":
      return html`<label class="toggle">
          <input
            type="checkbox"
            .checked=${live((given ?? option.default) === true)}
            @change=${(event: Event) => {
              write((event.target as HTMLInputElement).checked);
            }}
          />${label} </label
        >${fault}`;
    case "choice":
      return html`<label class="setting choice">
          <span>${label}</span>
          <select
            aria-label=${label}
            @change=${(event: Event) => {
              write(valueOf(event));
            }}
          >
            ${option.choices.map(
              (choice) =>
                html`<option
                  value=${choice}
                  .selected=${live(choice === (given ?? option.choices[0]))}
                >
                  ${methodText(method, `option.${option.name}.${choice}`)}
                </option>`,
            )}
          </select> </label
        >${fault}`;
  }
}
