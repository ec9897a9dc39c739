// One element's state: what is being edited, and the last version of it that could be run.

import { type Catalogue, type Declaration, type Message, type Scenario, readScenario } from "#wasm";
import { type InputError, faultOf, isInputError, toJson } from "../engine/boundary.js";
import { catalogue } from "../engine/catalogue.js";
import { hasData } from "./data.js";
import { Draft } from "./draft.js";
import { impliedBy, separate, withImplied } from "./implied.js";
import { DEFAULT_SPEED, Player } from "./player.js";
import { Runs } from "./runs.js";
import { statesProblem } from "./scene.js";
import { Analyses } from "./analyses.js";

const DEFAULT_PRESET = "rosenbrock";
/** Fixed, so that a lecture looks the same in the hall as it did in rehearsal. */
const DEFAULT_SEED = 1;
/** Long enough that a half-typed formula is seldom complained about. */
const TYPING_PAUSE_MS = 350;

const MENDING: (keyof Scenario)[] = ["data", "exclude", "decimal", "sigma", "beside"];

export class Session {
  readonly catalogue: Catalogue = catalogue();
  readonly analyses = new Analyses();
  draft = new Draft({ preset: DEFAULT_PRESET, seed: DEFAULT_SEED });
  runs = new Runs({ version: this.catalogue.version, ...this.draft.scenario });
  player = new Player(this.runs, DEFAULT_SPEED);
  /** What is wrong with the draft. */
  fault: InputError | undefined;
  /** What was wrong with a scenario from outside that could not even become the draft. */
  refusal: InputError | undefined;
  /** The draft's methods that do not suit its problem. They return when it changes. */
  setAside: Message[] = [];
  /** The keys that the user did not give, but that it takes to repeat the runs. */
  implied: Scenario = impliedBy(this.runs);
  private typingTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly changed: () => void) {}

  /** Whether the draft has data, and so belongs in the Fit view. */
  get isFit(): boolean {
    return hasData(this.draft.scenario);
  }

  declaration(method: string): Declaration {
    return this.catalogue.methods.find(({ id }) => id === method) as Declaration;
  }

  /** Takes a scenario from a link, an attribute or a program. `recorded` is what a link implied. */
  open(given: unknown, recorded?: unknown): void {
    const refusal = faultOf(() => {
      const scenario = readScenario(toJson(given));
      const problem = !statesProblem(scenario) && { preset: DEFAULT_PRESET };
      this.draft = new Draft(
        ...separate({ seed: DEFAULT_SEED, ...problem, ...scenario }, recorded),
      );
      this.apply();
      if (this.fault && !isMendable(this.fault)) throw this.fault;
    });
    if (refusal)
      this.edit(() => (this.draft = new Draft({ preset: DEFAULT_PRESET, seed: DEFAULT_SEED })));
    this.refusal = refusal;
  }

  edit(change: (draft: Draft) => void): void {
    change(this.draft);
    this.apply();
  }

  /** An edit by keystroke, which is run once the typing pauses. */
  type(field: string, text: string, change: (draft: Draft) => void): void {
    this.draft.type(field, text);
    change(this.draft);
    // A banner that went only when the field is left would move the page from under that click.
    if (this.refusal) {
      this.refusal = undefined;
      this.changed();
    }
    clearTimeout(this.typingTimer);
    this.typingTimer = setTimeout(() => this.apply(), TYPING_PAUSE_MS);
  }

  finishTyping(): void {
    if (this.typingTimer !== undefined) this.apply();
  }

  /** Puts the start at a place on the map. Off the map's axes it keeps the slice's values. */
  startAt(place: [number, number]): void {
    const { description, axes, narrated } = this.runs;
    const start = { ...narrated.step.best.point };
    for (const side of this.runs.isCurve ? ([0] as const) : ([0, 1] as const)) {
      const [low, high] = description.bounds[axes[side]] ?? [-Infinity, Infinity];
      start[this.runs.axisNames[side]] = Math.min(high, Math.max(low, place[side]));
    }
    this.edit((draft) => {
      draft.forget("start.");
      draft.set(["start"], start);
      if (description.texts.data && !description.texts.study) draft.holdView(description);
    });
  }

  look(focus: number, axes: [number, number]): void {
    this.analyses.clearBasins();
    this.player.tweenMs = 0;
    this.runs.look(focus, axes);
    this.changed();
  }

  /** Anything done to the player or the analyses, followed by a redraw. */
  act(action: (session: Session) => void): void {
    this.finishTyping();
    action(this);
    this.changed();
  }

  /** Does one frame's work, and says whether there is more to do. */
  tick(elapsedMs: number): boolean {
    return [this.player.tick(elapsedMs), this.analyses.tick()].includes(true);
  }

  private apply(): void {
    clearTimeout(this.typingTimer);
    this.typingTimer = this.refusal = undefined;
    this.fault = faultOf(() => {
      this.setAside = [];
      this.replaceRuns(
        this.run({
          version: this.catalogue.version,
          seed: DEFAULT_SEED,
          ...this.draft.runnable(),
        }),
      );
    });
    this.changed();
  }

  /** Runs a scenario without any of its methods that do not suit the problem. */
  private run(scenario: Scenario): Runs {
    try {
      return new Runs(scenario);
    } catch (error) {
      if (!isInputError(error) || !error.reason.key.startsWith("unsuited.")) throw error;
      this.setAside.push(error.reason);
      const others = [scenario.method ?? []].flat().filter((id) => id !== error.reason.values.name);
      return this.run({ ...scenario, method: others.length > 0 ? others : undefined });
    }
  }

  private replaceRuns(next: Runs): void {
    const last = this.runs;
    const isSameBut = (...keys: (keyof Scenario)[]): boolean => {
      const blanks = Object.fromEntries(keys.map((key) => [key, undefined]));
      return (
        toJson({ ...blanks, ...last.scenario, ...blanks }) ===
        toJson({ ...blanks, ...next.scenario, ...blanks })
      );
    };
    // Basins stay while the start is moved about on them, unless that moves the slice.
    if (next.isSlice || !isSameBut("start")) this.analyses.clearBasins();
    if (!isSameBut("start", "method", "options", "seed")) this.analyses.clearRoots();
    const hasSameVariables =
      next.description.variables.join() === last.description.variables.join();
    next.look(last.focus, hasSameVariables ? last.axes : next.axes);

    // Someone who is mending a finished fit wants to see what that does to the result.
    const staysAtEnd =
      this.isFit && this.player.isAtEnd && hasSameVariables && isSameBut(...MENDING);
    this.runs = next;
    this.implied = withImplied(impliedBy(next), this.draft.implied);
    this.player = new Player(next, this.player.speed);
    if (staysAtEnd) this.player.scrub(Infinity);
    last.dispose();
  }
}

/** Whether a fault lies in something that the page has a field for. */
function isMendable({ reason, path }: InputError): boolean {
  return (
    !/^unknown\.|^input\.(two-|racers|repeated|fixed-|needs-|not-for|no-such|no-problem|data-with)/.test(
      reason.key,
    ) && path !== "family"
  );
}
