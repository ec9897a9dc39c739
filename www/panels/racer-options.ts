// In a race of entries: choosing whose options are shown, and what only an entry has.

import { type TemplateResult, html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { freshSeed } from "#wasm";
import { t } from "../messages/catalogue.js";
import { formatNumber } from "../messages/numbers.js";
import type { Path } from "../model/draft.js";
import { entryOf, ownPath } from "../model/racers.js";
import type { Session } from "../model/session.js";
import { faultAt, setting } from "./field.js";
import { laneBadge, laneName } from "./lane-names.js";

/** With more variables than this, only those on the map get a field for the start. */
const MOST_COORDINATES = 4;

/** The sessions in which the options that all racers share are shown. */
const showingShared = new WeakSet<Session>();

/** The lane whose options are shown, or nothing for the shared ones. A fault is never out of sight. */
export function shownRacer(session: Session): number | undefined {
  const { lanes, focus } = session.runs;
  const faulty = lanes.findIndex((_, lane) => faultAt(session, `race.${entryOf(session, lane)}`));
  if (faulty >= 0) return faulty;
  return faultAt(session, "options") || showingShared.has(session) ? undefined : focus;
}

export function showRacer(session: Session, lane: number | undefined): void {
  if (lane === undefined) showingShared.add(session);
  else showingShared.delete(session);
  session.look(lane ?? session.runs.focus, session.runs.axes);
}

export function racerPicker(session: Session): TemplateResult {
  const choice = (lane: number | undefined): TemplateResult =>
    html`<label title=${lane === undefined ? t("racers.all-about") : laneName(session, lane)}
      ><input
        type="radio"
        name="racer"
        .checked=${live(lane === shownRacer(session))}
        @change=${() => showRacer(session, lane)}
      />${lane === undefined ? t("racers.all") : laneBadge(lane)}</label
    >`;
  return html`<div class="segments" role="radiogroup" aria-label=${t("racers.whose")}>
    ${[undefined, ...session.runs.lanes.keys()].map(choice)}
  </div>`;
}

/** Left empty, they are the scenario's. */
export function ownStartAndSeed(session: Session, lane: number): unknown {
  const { description, scenario, axes } = session.runs;
  const own = (...path: Path): Path => ownPath(session, lane, path);
  const coordinate = (name: string, i: number): unknown => {
    const path = own("start", name);
    const isShown =
      description.variables.length <= MOST_COORDINATES ||
      axes.includes(i) ||
      faultAt(session, path.join("."));
    const shared = formatNumber(Number(description.start[i]));
    return isShown ? setting(session, path, t("racers.start", { name }), shared) : nothing;
  };
  const reseed = (): void => session.edit((draft) => draft.put(own("seed"), freshSeed()));
  return [
    description.variables.map(coordinate),
    setting(session, own("seed"), t("racers.seed"), String(scenario.seed)),
    html`<button class="link end" @click=${reseed}>${t("racers.new-seed")}</button>`,
  ];
}
