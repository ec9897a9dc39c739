// The scenario as the user is editing it. It may be wrong; what was typed is kept either way.

import { type Description, type Scenario, variablesOf } from "#wasm";
import { toJson } from "../engine/boundary.js";

export type Goal = "minimize" | "maximize" | "equations";

/** A place in a scenario, such as `["bounds", "x"]`. */
export type Path = [keyof Scenario, ...string[]];

type Tree = Record<string, unknown>;

const BY_VARIABLE = ["start", "bounds", "view"] as const;
const FIRST_FORMULA = "(x^2 + y - 11)^2 + (x + y^2 - 7)^2";
const FIRST_EQUATIONS = ["x^2 + y^2 = 4", "x*y = 1"];

export class Draft {
  /** The text in each field that has been typed in, by the field's name. */
  private readonly typed = new Map<string, string>();
  /** Each goal's formulas, for when the user comes back to it. */
  private readonly formulas = new Map<"function" | "system", string | string[]>();
  private hasEditedFormulas = false;

  constructor(public scenario: Scenario) {}

  get(path: Path): unknown {
    return path.reduce<unknown>((tree, key) => own(tree, key), this.scenario);
  }

  /** Setting `undefined` removes the key. */
  set(path: Path, value: unknown): void {
    this.scenario = withValue(this.scenario, path, value) ?? {};
    if (path[0] === "subjectTo" || path[0] === "dimension") this.hasEditedFormulas = true;
  }

  text(field: string): string | undefined {
    return this.typed.get(field);
  }

  type(field: string, text: string): void {
    this.typed.set(field, text);
  }

  /** Lets the fields whose names start with `prefix` show the scenario's own values again. */
  forget(prefix: string): void {
    for (const field of this.typed.keys()) if (field.startsWith(prefix)) this.typed.delete(field);
  }

  /** A new problem, with the same methods and seed. Without a preset it is the user's own. */
  chooseProblem(preset: string | undefined): void {
    const { method, options, seed } = this.scenario;
    const own = this.formulas.get("function") ?? FIRST_FORMULA;
    const problem = preset ? { preset } : { minimize: String(own) };
    this.scenario = { ...problem, method, options, seed };
    for (const field of this.typed.keys())
      if (!field.startsWith("options.")) this.typed.delete(field);
  }

  goal(shown: Description): Goal {
    const { minimize, maximize, equations } = this.scenario;
    const texts = (minimize ?? maximize ?? equations) === undefined ? shown.texts : this.scenario;
    if (texts.equations) return "equations";
    return texts.maximize === undefined ? "minimize" : "maximize";
  }

  formula(shown: Description): string | string[] {
    const goal = this.goal(shown);
    return this.scenario[goal] ?? shown.texts[goal] ?? "";
  }

  chooseGoal(goal: Goal, shown: Description): void {
    this.formulas.set(kindOf(this.goal(shown)), this.formula(shown));
    const fallback = goal === "equations" ? FIRST_EQUATIONS : FIRST_FORMULA;
    this.forget("formula");
    this.setFormula(goal, this.formulas.get(kindOf(goal)) ?? fallback, shown);
  }

  setFormula(goal: Goal, formula: string | string[], shown: Description): void {
    if (this.scenario.preset !== undefined) this.detachFromPreset(shown);
    const cleared = { minimize: undefined, maximize: undefined, equations: undefined };
    this.scenario = { ...this.scenario, ...cleared, [goal]: formula };
    this.formulas.set(kindOf(goal), formula);
    this.hasEditedFormulas = true;
  }

  /**
   * The scenario to run. Entries for variables that an edit has removed are left out but not lost,
   * since the variable may be back with the next keystroke.
   */
  runnable(): Scenario {
    if (!this.hasEditedFormulas) return this.scenario;
    const { preset, dimension, minimize, maximize, equations, subjectTo } = this.scenario;
    const declared = BY_VARIABLE.flatMap((key) => Object.keys(this.scenario[key] ?? {}));
    const start = Object.fromEntries(declared.map((name) => [name, 0]));
    const variables = new Set(
      variablesOf(toJson({ preset, dimension, minimize, maximize, equations, subjectTo, start })),
    );
    return BY_VARIABLE.reduce((scenario, key) => {
      const kept = Object.entries(this.scenario[key] ?? {}).filter(([name]) => variables.has(name));
      return { ...scenario, [key]: kept.length > 0 ? Object.fromEntries(kept) : undefined };
    }, this.scenario);
  }

  /**
   * An edited preset is the user's own problem. It keeps all that was on show, but not bounds that
   * lay out of view, which would stop a run for no visible reason.
   */
  private detachFromPreset({ variables, start, view, bounds, texts }: Description): void {
    const byName = <T>(values: T[]): Record<string, T> =>
      Object.fromEntries(
        values.flatMap((value, i) => (value === undefined ? [] : [[variables[i], value]])),
      ) as Record<string, T>;
    const inView = bounds.map(([low, high], i) => {
      const [from, to] = view[i] ?? [low, high];
      const sides = [low > from ? low : null, high < to ? high : null];
      return sides.some((side) => side !== null) ? sides : undefined;
    });
    const { preset: _preset, dimension: _dimension, ...own } = this.scenario;
    this.scenario = {
      subjectTo: texts.subjectTo,
      ...own,
      start: { ...byName(start), ...own.start },
      view: { ...byName(view), ...own.view },
      bounds: { ...(byName(inView) as Scenario["bounds"]), ...own.bounds },
    };
  }
}

function kindOf(goal: Goal): "function" | "system" {
  return goal === "equations" ? "system" : "function";
}

/** A variable may be called `constructor`, so inherited properties must not be seen. */
function own(tree: unknown, key: string): unknown {
  return typeof tree === "object" && tree && Object.hasOwn(tree, key)
    ? (tree as Tree)[key]
    : undefined;
}

/** A copy of `tree` with one value changed, and with any branch that this empties removed. */
function withValue(tree: unknown, [key = "", ...rest]: string[], value: unknown): Tree | undefined {
  const branch = rest.length > 0 ? withValue(own(tree, key), rest, value) : value;
  const entries = Object.entries({ ...(tree as Tree), [key]: branch });
  const kept = entries.filter(([, entry]) => entry !== undefined);
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}
