// Choosing the method, or several for a race.

import { type TemplateResult, html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { styleMap } from "lit/directives/style-map.js";
import type { Declaration } from "#wasm";
import { css, laneColour } from "../map/colours.js";
import { methodText, t } from "../messages/catalogue.js";
import { say } from "../messages/narration.js";
import type { Session } from "../model/session.js";
import { valueOf } from "./field.js";
import { icon } from "./icons.js";

export function methodPanel(session: Session): TemplateResult {
  const { runs, catalogue, setAside } = session;
  const { methods, objections } = runs.description;
  const reserve = catalogue.methods.filter(
    ({ id }) => !methods.includes(id) && !(id in objections),
  );
  // A rival from a family that is not yet in the race makes the most telling comparison.
  const families = methods.map((id) => session.declaration(id).family);
  const rival = reserve.find(({ family }) => !families.includes(family)) ?? reserve[0];
  const canAdd = rival && methods.length < catalogue.mostRacers;
  const { method } = runs.narrated;
  return html`
    <div class="group">
      <label class="heading" for="method-0">${t("methods.label")}</label>
      ${methods.map((_, lane) => methodRow(session, lane))}
      ${runs.isRace ? nothing : html`<p class="note">${methodText(method, "idea")} <cite>${methodText(method, "source")}</cite></p>`}
      ${setAside.map((reason) => {
        const name = methodText(String(reason.values.name), "name");
        return html`<p class="notice" role="status">
          ${t("methods.set-aside", { reason: say(reason, { name }) })}
        </p>`;
      })}
      ${
        canAdd
          ? html`<button class="link" @click=${() => choose(session, [...methods, rival.id])}>
              ${t("methods.race")}
            </button>`
          : nothing
      }
    </div>
  `;
}

export function laneBadge(lane: number): TemplateResult {
  return html`<span class="badge" style=${styleMap({ background: css(laneColour(lane)) })}
    >${lane + 1}</span
  >`;
}

function choose(session: Session, methods: string[]): void {
  session.edit((draft) => draft.set(["method"], methods.length === 1 ? methods[0] : methods));
}

function methodRow(session: Session, lane: number): TemplateResult {
  const { runs, catalogue } = session;
  const { methods, objections } = runs.description;
  const option = ({ id }: Declaration): TemplateResult => {
    const name = methodText(id, "name");
    const objection = objections[id];
    const isChosen = id === methods[lane];
    return html`<option
      value=${id}
      .selected=${live(isChosen)}
      ?disabled=${!isChosen && (objection !== undefined || methods.includes(id))}
    >
      ${objection ? t("methods.unsuited", { name, reason: t(`brief.${objection.key}`) }) : name}
    </option>`;
  };
  const replace = (event: Event): void => choose(session, methods.with(lane, valueOf(event)));
  const remove = (): void => choose(session, methods.toSpliced(lane, 1));
  const removal = t("methods.remove", { name: methodText(String(methods[lane]), "name") });
  return html`<div class="row">
    ${runs.isRace ? laneBadge(lane) : nothing}
    <select
      id="method-${lane}"
      aria-label=${lane > 0 ? t("methods.numbered", { number: lane + 1 }) : nothing}
      @change=${replace}
    >
      ${[...new Set(catalogue.methods.map(({ family }) => family))].map(
        (name) =>
          html`<optgroup label=${t(`family.${name}`)}>
            ${catalogue.methods.filter(({ family }) => family === name).map(option)}
          </optgroup>`,
      )}
    </select>
    ${runs.isRace ? html`<button class="plain" aria-label=${removal} title=${removal} @click=${remove}>${icon("close")}</button>` : nothing}
  </div>`;
}
