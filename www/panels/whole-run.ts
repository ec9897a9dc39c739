// How the run ends, said on the map while its whole path is shown.

import { html, nothing } from "lit";
import { t } from "../messages/catalogue.js";
import { formatCount, formatNumber } from "../messages/numbers.js";
import type { Session } from "../model/session.js";
import type { View } from "./field.js";
import { laneBadge } from "./lane-names.js";

export function wholeRunNote({ wholePaths, runs }: Session): View {
  if (!wholePaths) return nothing;
  const { outcome } = wholePaths;
  const status = outcome?.status ?? "running";
  const figures = outcome && [
    html`<span>${t("sliders.ends-at", { iteration: formatCount(outcome.iterations) })}</span>`,
    html`<span class="extra"
      >${t("sliders.ends-with", { value: formatNumber(outcome.value, 3) })}</span
    >`,
  ];
  return html`<p class="whole-run">
    ${runs.isRace ? laneBadge(runs.focus) : nothing}
    <span class="extra">${t("sliders.whole-run")}</span>
    <strong class="status ${status}">${t(`status.${status}`)}</strong>${figures}
  </p>`;
}
