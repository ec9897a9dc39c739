// The menu of methods, grouped as a course is, and a search through it.

import { type TemplateResult, html, nothing, render } from "lit";
import { guard } from "lit/directives/guard.js";
import { live } from "lit/directives/live.js";
import type { Declaration } from "#wasm";
import { language, methodText, t } from "../messages/catalogue.js";
import type { Session } from "../model/session.js";
import { valueOf } from "./field.js";

const ONE_VARIABLE = "one-variable";
const UNSUITED = "unsuited";

/** The unit that the problem calls for comes first, and methods that cannot take it on come last. */
function groups({ catalogue, runs }: Session): [string, Declaration[]][] {
  const { objections, usualMethod } = runs.description;
  const unitOf = ({ id, family, needs }: Declaration): string =>
    id in objections ? UNSUITED : needs.includes(ONE_VARIABLE) ? ONE_VARIABLE : family;
  const usual = catalogue.methods.filter(({ id }) => id === usualMethod);
  const units = [...new Set([ONE_VARIABLE, ...[...usual, ...catalogue.methods].map(unitOf)])];
  const isConstrained = runs.description.constraints.length > 0;
  const rank = (unit: string): number =>
    unit === UNSUITED
      ? 2
      : unit === ONE_VARIABLE && (isConstrained || runs.description.texts.data)
        ? 1
        : 0;
  return units
    .sort((a, b) => rank(a) - rank(b))
    .map((unit): [string, Declaration[]] => [
      unit,
      catalogue.methods.filter((method) => unitOf(method) === unit),
    ])
    .filter(([, methods]) => methods.length > 0);
}

function label({ runs }: Session, id: string): string {
  const [name, objection] = [methodText(id, "name"), runs.description.objections[id]];
  return objection ? t("methods.unsuited", { name, reason: t(`brief.${objection.key}`) }) : name;
}

export function methodMenu(
  session: Session,
  lane: number,
  choose: (id: string) => void,
): TemplateResult {
  const { description } = session.runs;
  const group = ([unit, methods]: [string, Declaration[]]): TemplateResult =>
    html`<optgroup label=${t(`family.${unit}`)}>
      ${methods.map(({ id }) => html`<option value=${id} .selected=${live(id === description.methods[lane])} ?disabled=${unit === UNSUITED}>${label(session, id)}</option>`)}
    </optgroup>`;
  return html`<select
    id="method-${lane}"
    aria-label=${lane > 0 ? t("methods.numbered", { number: lane + 1 }) : nothing}
    @change=${(event: Event) => choose(valueOf(event))}
  >
    ${guard([description, language()], () => groups(session).map(group))}
  </select>`;
}

/** It keeps no state of its own: the field holds the query, and the list is drawn from the field. */
export function methodSearch(session: Session, choose: (id: string) => void): TemplateResult {
  const plain = (text: string): string =>
    text
      .normalize("NFD")
      .replace(/[^\p{L}\p{N}\s]/gu, "")
      .toLowerCase();
  const search = (event: Event): void => {
    const box = (event.target as Element).closest("details") as HTMLDetailsElement;
    const [field, list] = [box.querySelector("input"), box.querySelector(".found")] as [
      HTMLInputElement,
      HTMLElement,
    ];
    const words = plain(field.value).split(/\s+/);
    const mentions = (texts: string[]): boolean =>
      words.every((word) => plain(texts.join(" ")).includes(word));
    const all = groups(session).flatMap(([unit, methods]) =>
      methods.map(({ id }) => ({ id, unit })),
    );
    const named = all.filter(({ id }) => mentions([id, methodText(id, "name")]));
    const described = all.filter(({ id, unit }) =>
      mentions([
        t(`family.${unit}`),
        ...["name", "idea", "source"].map((key) => methodText(id, key)),
      ]),
    );
    const pick = (id: string): void => {
      [box.open, field.value] = [false, ""];
      box.querySelector("summary")?.focus();
      choose(id);
    };
    const found = [...new Set([...named, ...described])].map(
      ({ id, unit }) =>
        html`<button ?disabled=${unit === UNSUITED} @click=${() => pick(id)}>
          <strong>${label(session, id)}</strong><span>${methodText(id, "idea")}</span>
        </button>`,
    );
    render(
      found.length > 0 ? found : html`<p class="note" role="status">${t("methods.none-found")}</p>`,
      list,
    );
    if (event.type === "toggle" && box.open) field.focus();
  };
  const takeFirst = ({ key, target }: KeyboardEvent): void => {
    if (key === "Enter")
      (target as Element).parentElement?.querySelector<HTMLElement>("button:enabled")?.click();
  };
  return html`<details class="method-search" @toggle=${search}>
    <summary>${t("methods.search")}</summary>
    <input
      type="text"
      aria-label=${t("methods.query")}
      placeholder=${t("methods.query")}
      @input=${search}
      @keydown=${takeFirst}
    />
    <div class="found"></div>
  </details>`;
}
