// The rest of a fit's statement: its family, its weights, fixed parameters and a second model.

import { type TemplateResult, html, nothing } from "lit";
import { type Setting, study } from "#wasm";
import { t } from "../messages/catalogue.js";
import type { Session } from "../model/session.js";
import { checkbox, drawer, faultAt, menu, setting } from "../panels/field.js";
import { control } from "../panels/options.js";

const FAMILIES = ["gaussian", "binomial", "poisson"];
const MOST_FIXABLE = 20;

const asFormula = (text: string): string | undefined => text.trim() || undefined;

export function modelDrawer(session: Session): TemplateResult {
  const { draft, runs } = session;
  const { texts, variables } = runs.description;
  const family = draft.scenario.family ?? texts.family ?? FAMILIES[0];
  const chooseFamily = (chosen: string): void =>
    session.edit((draft) => {
      draft.set(["family"], chosen);
      for (const key of ["trials", "sigma"] as const) {
        draft.forget(key);
        draft.set([key], undefined);
      }
    });
  const hasField = (key: "sigma" | "trials", needs: string): boolean =>
    family === needs || faultAt(session, key) !== undefined;

  const fixed = draft.scenario.fixed ?? {};
  const fixer = (name: string): TemplateResult => {
    const isFixed = Object.hasOwn(fixed, name);
    const fix = (isOn: boolean): void =>
      session.edit((draft) => {
        draft.forget(`fixed.${name}`);
        draft.set(
          ["fixed", name],
          isOn ? Number(runs.narrated.step.best.point[name]?.toPrecision(4)) : undefined,
        );
      });
    return checkbox(t("fit.fix", { name }), isFixed, fix);
  };

  return drawer(t("fit.details"), faultAt(session, "trials", "sigma", "beside") !== undefined, [
    texts.model
      ? [
          menu(
            t("fit.family"),
            FAMILIES.map((id) => [id, t(`fit.${id}`)]),
            family,
            chooseFamily,
          ),
          hasField("sigma", "gaussian")
            ? setting(session, ["sigma"], t("fit.sigma"), t("fit.sigma-example"), asFormula)
            : nothing,
          hasField("trials", "binomial")
            ? setting(session, ["trials"], t("fit.trials"), texts.trials ?? "n", asFormula)
            : nothing,
          setting(session, ["beside"], t("fit.beside"), "ln(y) = ln(a) + b*x", asFormula),
        ]
      : nothing,
    [...new Set([...variables, ...Object.keys(fixed)])].sort().slice(0, MOST_FIXABLE).map(fixer),
  ]);
}

/** A study's first setting stays in sight, and the rest fold away. */
export function studySettings(session: Session): { inSight: unknown; folded: unknown } {
  const id = session.runs.description.texts.study;
  const [first, ...rest] = study(id ?? "")?.settings ?? [];
  const field = (option: Setting): TemplateResult =>
    control(session, ["settings", option.name], option, (key) => t(`setting.${key}`));
  return {
    inSight: first ? html`<div class="group">${field(first)}</div>` : nothing,
    folded:
      rest.length > 0
        ? drawer(t("fit.settings"), faultAt(session, "settings") !== undefined, rest.map(field))
        : nothing,
  };
}
