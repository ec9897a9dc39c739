// Choosing or typing the problem.

import { type TemplateResult, html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { styleMap } from "lit/directives/style-map.js";
import type { MathNode, PresetEntry } from "#wasm";
import { css } from "../map/colours.js";
import { t } from "../messages/catalogue.js";
import { FIT_GROUPS } from "../model/data.js";
import { type Draft, GOALS, type Goal } from "../model/draft.js";
import type { Session } from "../model/session.js";
import { constantsPanel } from "./constants.js";
import {
  type View,
  complaint,
  drawer,
  faultAt,
  lines,
  setting,
  textArea,
  valueOf,
} from "./field.js";
import { integerField, integerLine } from "./integer.js";
import { formula } from "./math.js";
import { variableTables } from "./variables.js";
import { warningsAbout } from "./warnings.js";

const FIRST_FIT = { model: "y = a + b*x", data: "x,y\n1,2.1\n2,3.9\n3,6.2\n4,7.8" };
const MOST_TYPESET = 6;

export function problemPanel(session: Session): TemplateResult {
  const preset = session.catalogue.presets.find(({ id }) => id === session.draft.scenario.preset);
  const about = [
    session.isFit && preset && t(`about.${preset.id}`),
    preset?.source && t("problem.source", { source: preset.source }),
  ];
  return html`
    <div class="group">
      <label class="heading" for="problem">${t("problem.label")}</label>
      ${presetMenu(session)}
      ${about.some(Boolean) ? html`<p class="note">${about.filter(Boolean).join(" ")}</p>` : nothing}
      ${session.runs.description.texts.study ? nothing : [goalMenu(session), formulaField(session), typeset(session)]}
      ${constantsPanel(session)}
      ${preset?.scales ? setting(session, ["dimension"], t("problem.dimension"), "2") : nothing}
    </div>
  `;
}

export function regionDrawer(session: Session): TemplateResult {
  const hasFault =
    faultAt(session, "start", "bounds", "view", "subjectTo", "integer", "shift") !== undefined;
  const hasDoubt = warningsAbout(session, "subjectTo").length > 0;
  return drawer(t("problem.details"), hasFault || hasDoubt, [
    session.runs.description.texts.study
      ? nothing
      : [constraintsField(session), integerField(session)],
    variableTables(session),
    session.isFit && !faultAt(session, "shift")
      ? nothing
      : setting(session, ["shift"], t("problem.shift"), "0"),
  ]);
}

function presetMenu(session: Session): TemplateResult {
  const { isFit, catalogue, runs } = session;
  const presets = catalogue.presets.filter(({ group }) => FIT_GROUPS.includes(group) === isFit);
  const chosen = session.draft.scenario.preset ?? "";
  const option = ({ id }: PresetEntry): TemplateResult =>
    html`<option value=${id} .selected=${live(id === chosen)}>${t(`preset.${id}`)}</option>`;
  const choose = (event: Event): void => {
    const { model, data = "", family, trials } = runs.description.texts;
    const ownFit = model ? { model, data, family, trials } : FIRST_FIT;
    const problem = valueOf(event)
      ? { preset: valueOf(event) }
      : isFit
        ? ownFit
        : session.draft.ownFunction;
    session.edit((draft) => draft.chooseProblem(problem, !isFit || runs.isRace));
  };
  return html`<select id="problem" @change=${choose}>
    <option value="" .selected=${live(chosen === "")}>${t("problem.own")}</option>
    ${[...new Set(presets.map(({ group }) => group))].map(
      (name) =>
        html`<optgroup label=${t(`group.${name}`)}>
          ${presets.filter(({ group }) => group === name).map(option)}
        </optgroup>`,
    )}
  </select>`;
}

function goalMenu(session: Session): TemplateResult {
  const chosen = session.draft.goal(session.runs.description);
  const choose = (goal: Goal) => (): void =>
    session.edit((draft) => draft.chooseGoal(goal, session.runs.description));
  return html`<div class="segments" role="radiogroup" aria-label=${t("problem.goal")}>
    ${GOALS.filter((goal) => goal !== (session.isFit ? "equations" : "model")).map(
      (goal) =>
        html`<label
          ><input
            type="radio"
            name="goal"
            .checked=${live(goal === chosen)}
            @change=${choose(goal)}
          />${t(`problem.${goal}`)}</label
        >`,
    )}
  </div>`;
}

function formulaField(session: Session): TemplateResult {
  const { description } = session.runs;
  const goal = session.draft.goal(description);
  const texts = [session.draft.formula(description)].flat();
  const isSystem = goal === "equations";
  const fault = faultAt(session, ...GOALS);
  const write = (draft: Draft, text: string): void =>
    draft.setFormula(goal, isSystem ? lines(text) : text, session.runs.description);
  const label = t(
    isSystem
      ? "problem.equations-label"
      : goal === "model"
        ? "problem.model-label"
        : "problem.formula",
  );
  return html`
    ${textArea(session, { name: "formula", label, text: texts.join("\n"), write, fault }, !isSystem)}
    ${complaint(fault, { source: fault?.span || isSystem ? faultyLine(texts, fault?.path) : "" })}
    ${warningsAbout(session, ...GOALS)}
  `;
}

function constraintsField(session: Session): TemplateResult {
  const texts = session.draft.scenario.subjectTo ?? session.runs.description.texts.subjectTo ?? [];
  const [label, fault] = [t("problem.constraints"), faultAt(session, "subjectTo")];
  const write = (draft: Draft, text: string): void => draft.set(["subjectTo"], lines(text));
  const placeholder = t("problem.constraints-example");
  return html`
    <label class="setting wide">
      <span>${label}</span
      >${textArea(session, { name: "subjectTo", label, text: texts.join("\n"), write, fault, placeholder })}
    </label>
    ${complaint(fault, { source: faultyLine(texts, fault?.path) })}
    ${warningsAbout(session, "subjectTo")}
  `;
}

/** The entry that a path such as `equations.2` points to. */
function faultyLine(texts: string[], path = ""): string {
  return texts[Number(path.split(".")[1] ?? 0)] ?? "";
}

function typeset(session: Session): TemplateResult {
  const { formulas, constraints, equationColours } = session.runs.description;
  const row = (pieces: MathNode[], colour?: number[]): TemplateResult =>
    html`<div class="line">
      ${colour ? html`<span class="key" style=${styleMap({ background: css(colour) })}></span>` : nothing}${formula(pieces)}
    </div>`;
  const rest = (all: unknown[]): View =>
    all.length > MOST_TYPESET
      ? html`<p class="note">${t("problem.more", { count: all.length - MOST_TYPESET })}</p>`
      : nothing;
  const isStale = faultAt(session, ...GOALS) !== undefined;
  return html`<div
    class="typeset ${isStale ? "stale" : ""}"
    role="group"
    tabindex="0"
    aria-label=${t("problem.read-as")}
  >
    ${formulas.slice(0, MOST_TYPESET).map((pieces, i) => row(pieces, equationColours[i]))}
    ${rest(formulas)}
    ${constraints.length > 0 ? html`<p class="note">${t("problem.subject-to")}</p>` : nothing}
    ${constraints.slice(0, MOST_TYPESET).map((pieces) => row(pieces))} ${rest(constraints)}
    ${integerLine(session)}
  </div>`;
}
