// The few sliders that a teacher has put under the map.

import { html, nothing } from "lit";
import { t } from "../messages/catalogue.js";
import { explain } from "../messages/narration.js";
import type { Session } from "../model/session.js";
import { findSliders, slidablesOf } from "../model/slidables.js";
import type { View } from "./field.js";
import { namedSlider } from "./slider.js";
import { undoButtons } from "./undo.js";

/** `standsAlone` where no other part of the page has the undo buttons or tells of a fault. */
export function sliderStrip(session: Session, entries: string[], standsAlone: boolean): View {
  if (entries.length === 0) return nothing;
  const all = slidablesOf(session);
  const sliders = entries.map((entry) => {
    const { found, range } = findSliders(all, entry);
    if (found.length > 0) return found.map((slidable) => namedSlider(session, slidable, range));
    const known = [...new Set(all.map(({ name }) => name))].join(", ");
    return html`<p class="note">${t("sliders.unknown", { name: entry, known })}</p>`;
  });
  const fault = standsAlone && session.fault;
  return html`<div class="slider-strip" role="group" aria-label=${t("sliders.region")}>
    <div class="sliders">${sliders}</div>
    ${standsAlone ? undoButtons(session) : nothing}
    ${fault ? html`<p class="fault" role="alert">${explain(fault)}</p>` : nothing}
  </div>`;
}
