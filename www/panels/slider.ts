// A slider for one number of the scenario. While it is dragged, the whole path is redrawn.

import { type TemplateResult, html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { t } from "../messages/catalogue.js";
import { formatNumber } from "../messages/numbers.js";
import type { Session } from "../model/session.js";
import type { Slidable } from "../model/slidables.js";
import type { Range } from "../model/slider-stops.js";
import { valueOf } from "./field.js";
import { laneBadge } from "./lane-names.js";

interface Scale {
  stops: number[];
  basis: string;
  /** The text in the number's own field when the stops were chosen. */
  typed: string | undefined;
}

/** A scale is chosen to suit a value, but must then stand still while the thumb moves along it. */
const scales = new WeakMap<Session, Map<string, Scale>>();

/** The slider alone. `label` is for where a field beside it already has the slidable's own. */
export function slider(
  session: Session,
  slidable: Slidable,
  { label = slidable.label, range }: { label?: string; range?: Range } = {},
): TemplateResult {
  const { path, value, isAutomatic } = slidable;
  const stops = stopsOf(session, slidable, range);
  const slide = (event: Event): void =>
    session.drag(path.join("."), (draft) => draft.put(path, stops[Number(valueOf(event))]));
  const release = (): void => session.release();
  return html`<input
    type="range"
    class="slider ${isAutomatic ? "automatic" : ""}"
    min="0"
    max=${stops.length - 1}
    .value=${live(String(stops.indexOf(value)))}
    aria-label=${label}
    aria-valuetext=${wordsFor(slidable)}
    @pointerdown=${() => session.history.endGesture()}
    @input=${slide}
    @change=${release}
    @pointerup=${release}
    @pointercancel=${release}
    @blur=${release}
  />`;
}

/** A slider between its name and its value. */
export function namedSlider(session: Session, slidable: Slidable, range?: Range): TemplateResult {
  const { lane, path } = slidable;
  const isOwn = lane !== undefined && session.runs.isRace;
  const label = isOwn
    ? t("sliders.of-racer", { name: slidable.label, number: lane + 1 })
    : slidable.label;
  return html`<div class="named-slider">
    <span class="name ${path[0] === "fixed" ? "constant" : ""}" title=${slidable.label}
      >${isOwn ? laneBadge(lane) : nothing}<span>${slidable.label}</span></span
    >
    ${slider(session, slidable, { label, range })}
    <span class="value" aria-hidden="true">${wordsFor(slidable)}</span>
  </div>`;
}

function wordsFor({ value, isAutomatic }: Slidable): string {
  return isAutomatic ? t("methods.automatic") : formatNumber(value, 6);
}

function stopsOf(session: Session, slidable: Slidable, range: Range | undefined): number[] {
  const known = scales.get(session) ?? new Map<string, Scale>();
  const { path, value, basis } = slidable;
  const [key, typed] = [String([path, range]), session.draft.text(path.join("."))];
  const last = known.get(key);
  const isRetyped = typed !== undefined && typed !== last?.typed;
  if (last?.basis === basis && last.stops.includes(value) && !isRetyped) return last.stops;
  const stops = slidable.stops(range);
  scales.set(session, known.set(key, { stops, basis, typed }));
  return stops;
}
