// The small charts beside the map. The engine draws them; this gives them their canvases.

import { type TemplateResult, html, nothing } from "lit";
import type { Figure } from "#wasm";
import { chartColours, laneColour } from "../map/colours.js";
import { t } from "../messages/catalogue.js";
import { symbolFor } from "../messages/narration.js";
import type { Session } from "../model/session.js";
import { Chart } from "./chart.js";
import type { View } from "./field.js";

/** The pseudocode line by which a method says that it searches along lines. */
const LINE_SEARCH = "line-search";

export class Charts {
  private readonly convergence: Chart;
  private readonly profile: Chart;
  private readonly parallel: Chart;
  /** The method whose steps have been seen to hold a population. */
  private populous = "";

  constructor(
    private readonly session: Session,
    resized: () => void,
  ) {
    this.convergence = new Chart("convergence", resized);
    this.profile = new Chart("profile", resized);
    this.parallel = new Chart("parallel", resized);
  }

  render(): View {
    const { runs } = this.session;
    const { method, marks, outcome } = runs.narrated;
    const searchesLines =
      this.session.declaration(method).pseudocode.includes(LINE_SEARCH) && !outcome;
    if (
      marks.some(({ kind, role }) => kind === "dots" || (kind === "polygon" && role === "current"))
    )
      this.populous = method;
    return html`
      ${searchesLines ? this.profile.render() : nothing}
      ${runs.isSlice && this.populous === method ? this.parallel.render() : nothing}
      ${this.convergence.render(runs.engine.hasOwnCurves() ? key() : undefined)}
    `;
  }

  draw(isDark: boolean): void {
    const { engine, lanes, description, narrated } = this.session.runs;
    const [sources, roles] = [[lanes, isDark], chartColours(isDark)];
    const gap = description.maximizes ? "direct.shortfall" : "chart.gap";
    const height = description.optima.length > 0 ? t(gap) : t("story.objective");
    const laneColours = lanes.map((_, lane) => laneColour(lane, isDark));
    const { wholePaths } = this.session;
    const convergence = (): Figure => (wholePaths ?? engine).convergence();
    this.convergence.draw([...sources, wholePaths?.paths], convergence, laneColours, [
      t("chart.effort"),
      height,
    ]);
    this.profile.draw(sources, () => engine.profile(), roles, [
      t("chart.t"),
      symbolFor(narrated.step),
    ]);
    this.parallel.draw(sources, () => engine.parallelCoordinates(), roles, [
      t("chart.variable"),
      t("chart.coordinate"),
    ]);
  }
}

function key(): TemplateResult {
  return html`<span class="swatch"><i class="thick"></i>${t("direct.best")}</span>
    <span class="swatch"><i class="thin"></i>${t("direct.own")}</span>`;
}
