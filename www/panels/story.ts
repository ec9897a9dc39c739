// What the narrated method is doing, in words and in pseudocode.

import { type TemplateResult, html, nothing } from "lit";
import type { Step } from "#wasm";
import { methodText, t } from "../messages/catalogue.js";
import { narrate } from "../messages/narration.js";
import { formatCount, formatNumber } from "../messages/numbers.js";
import type { Session } from "../model/session.js";
import { laneBadge } from "./methods.js";
import { outcomeCard } from "./results.js";

/** The line that the loop for constraints adds to every method's pseudocode. */
const MULTIPLIERS_LINE = "multipliers";

export function narration({ runs, player }: Session): TemplateResult {
  const { step, method, feasible, outcome } = runs.narrated;
  const best = feasible
    ? t("story.best", { value: formatNumber(step.best.value, 5) })
    : t("story.infeasible");
  return html`
    <div class="standing">
      <h2>
        ${runs.isRace ? laneBadge(runs.focus) : nothing}
        <span>${t("story.iteration", { iteration: formatCount(step.iteration) })}</span>
        <span class="best">${best}</span>
      </h2>
      ${runs.isRace ? nothing : html`<p class="note counts">${counts(step)}</p>`}
    </div>
    <!-- A screen reader could not keep up with fast playback, so it is then told only of the end. -->
    <div
      class="narration"
      aria-atomic="true"
      aria-live=${player.isPlaying && player.speed > 1 ? "off" : "polite"}
    >
      ${outcome ? outcomeCard(outcome) : html`<p>${narrate(method, step, runs.description.variables)}</p>`}
    </div>
  `;
}

export function pseudocode(session: Session): TemplateResult {
  const { step, method } = session.runs.narrated;
  const lines = [
    ...session.declaration(method).pseudocode,
    ...(step.penalty ? [MULTIPLIERS_LINE] : []),
  ];
  const notes = [
    step.penalty && t("story.merit-note"),
    session.runs.description.maximizes && t("story.maximize-note"),
  ].filter(Boolean);
  return html`
    <ol class="pseudocode" aria-label=${t("story.pseudocode")}>
      ${lines.map((line) => html`<li aria-current=${line === step.line ? "step" : nothing}>${methodText(method, `line.${line}`)}</li>`)}
    </ol>
    ${notes.length > 0 ? html`<p class="note">${notes.join(" ")}</p>` : nothing}
  `;
}

function counts({ evaluations, gradientEvaluations, hessianEvaluations }: Step): string {
  const key =
    hessianEvaluations > 0
      ? "counts-hessian"
      : gradientEvaluations > 0
        ? "counts-gradient"
        : "counts";
  return t(`story.${key}`, {
    evaluations: formatCount(evaluations),
    gradients: formatCount(gradientEvaluations),
    hessians: formatCount(hessianEvaluations),
  });
}
