// What the narrated method is doing, in words and in pseudocode.

import { type TemplateResult, html, nothing } from "lit";
import type { Step } from "#wasm";
import { methodText, t } from "../messages/catalogue.js";
import { narrate } from "../messages/narration.js";
import { formatCount, formatNumber } from "../messages/numbers.js";
import { summarise } from "../messages/stretch.js";
import type { Runs } from "../model/runs.js";
import type { Session } from "../model/session.js";
import type { View } from "./field.js";
import { laneBadge } from "./lane-names.js";
import { outcomeCard } from "./results.js";

/** The line that the loop for constraints adds to every method's pseudocode. */
const MULTIPLIERS_LINE = "multipliers";

export function narration(session: Session): TemplateResult {
  const { runs, player } = session;
  const { summarised } = player;
  const { step, method, feasible, outcome } = runs.narrated;
  // After leading zeros or before a power of ten, more digits would not fit on the line.
  const { value } = step.best;
  const isLong = Math.abs(value) < 0.1 || formatNumber(value).includes("×");
  const best = feasible
    ? t("story.best", { value: formatNumber(value, isLong ? 3 : 5) })
    : t("story.infeasible");
  const sentence = (): string =>
    summarised
      ? summarise(session.declaration(method), summarised)
      : narrate(method, step, runs.description.variables);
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
      aria-live=${player.isPlaying && player.speed !== 1 ? "off" : "polite"}
    >
      ${outcome ? [outcomeCard(outcome), miss(runs)] : html`<p>${sentence()}</p>`}
    </div>
  `;
}

/** How near a run came to a known optimum that it did not reach. */
function miss({ engine }: Runs): View {
  const found = engine.miss();
  if (!found) return nothing;
  const values = { distance: formatNumber(found.distance, 2), gap: formatNumber(found.gap, 2) };
  return html`<p class="miss">${t(found.near ? "direct.near" : "direct.far", values)}</p>`;
}

export function pseudocode(session: Session): TemplateResult {
  const { step, method } = session.runs.narrated;
  const lines = [
    ...session.declaration(method).pseudocode,
    ...(step.penalty ? [MULTIPLIERS_LINE] : []),
  ];
  const { maximizes } = session.runs.description;
  // At speed the light would only flicker from line to line.
  const current = session.player.summarised ? undefined : step.line;
  const hasOwnPenalty = session.declaration(method).family === "constrained";
  const notes = [
    step.penalty &&
      (hasOwnPenalty
        ? methodText(method, "merit-note")
        : t(maximizes ? "direct.merit-note" : "story.merit-note")),
    maximizes && t("story.maximize-note"),
  ].filter(Boolean);
  return html`
    <ol class="pseudocode" aria-label=${t("story.pseudocode")}>
      ${lines.map((line) => html`<li aria-current=${line === current ? "step" : nothing}>${methodText(method, `line.${line}`)}</li>`)}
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
