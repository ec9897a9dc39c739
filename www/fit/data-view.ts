// A fit from the side of its data: the points, and the curve settling on them.

import { type TemplateResult, html } from "lit";
import type { Confidence, DataPoints, Viewport } from "#wasm";
import { Plot } from "../map/plot.js";
import { GROUND, ROLE_COLOURS, WHITE, chartColours, laneColour } from "../map/colours.js";
import {
  type Pair,
  Projection,
  around,
  between,
  corners,
  eased,
  length,
  mix,
  scaled,
  spaced,
  span,
} from "../map/geometry.js";
import { placeIn } from "../map/gestures.js";
import type { Pen } from "../map/pen.js";
import { t } from "../messages/catalogue.js";
import type { Host } from "../model/host.js";
import type { Session } from "../model/session.js";
import { type Lane, type Runs, coordinates } from "../model/runs.js";
import { Chart } from "../panels/chart.js";
import type { Entry } from "../panels/legend.js";
import { toggleRow } from "./table-input.js";

const CURVE_SAMPLES = 200;
const GRIP = 12;
const BESIDE = laneColour(2);

/** What stays the same for as long as one scenario is open. */
interface Layout extends DataPoints {
  runs: Runs;
  indices: Uint32Array;
  /** How many of the first rows are left out. */
  excluded: number;
  viewport: Viewport;
  /** Where the curves are sampled, if the model has one predictor. */
  xs: Float64Array | undefined;
  besideCurve: Float64Array | undefined;
}

export class DataView {
  private readonly plot: Plot;
  private readonly residuals: Chart;
  private cached: Layout | undefined;
  private projection: Projection | undefined;
  /** Each lane's parameters, on their way to its best point. */
  private motion = { lanes: [] as Lane[], from: [] as Float64Array[], began: 0, durationMs: 0 };
  private shown: Float64Array[] = [];
  private certainty: { outcome: unknown; confidence: Confidence | undefined } | undefined;

  constructor(
    private readonly session: Session,
    private readonly host: Host,
  ) {
    this.plot = new Plot(() => host.wake());
    this.residuals = new Chart("residuals", () => host.wake());
    const { element } = this.plot;
    element.addEventListener(
      "pointermove",
      (event) => (element.style.cursor = this.rowAt(event) === undefined ? "" : "pointer"),
    );
    element.addEventListener("click", (event) => {
      const row = this.rowAt(event);
      if (row !== undefined) toggleRow(session, row + 1);
    });
  }

  get layout(): Layout {
    if (this.cached?.runs !== this.session.runs) this.cached = layoutOf(this.session.runs);
    return this.cached;
  }

  /** The uncertainty of the narrated fit, once it has succeeded. */
  get confidence(): Confidence | undefined {
    const { engine, narrated, best } = this.session.runs;
    const { outcome } = narrated;
    if (!outcome || !["converged", "target"].includes(outcome.status)) return undefined;
    if (this.certainty?.outcome !== outcome) {
      this.certainty?.confidence?.free();
      this.certainty = { outcome, confidence: engine.confidence(best) };
    }
    return this.certainty.confidence;
  }

  render(): TemplateResult {
    const label = t(this.layout.xs ? "fit.curve-label" : "fit.scatter-label");
    return html`<div class="data-plot" role="img" aria-label=${label} title=${t("fit.click-hint")}>
        ${this.plot.element}
      </div>
      ${this.residuals.render()}`;
  }

  legend(): Entry[] {
    const { xs, excluded, besideCurve } = this.layout;
    const entries: (Entry | false | undefined)[] = [
      { name: t("fit.data"), symbol: "disc", colour: WHITE },
      excluded > 0 && { name: t("fit.left-out"), symbol: "cross", colour: ROLE_COLOURS.rejected },
      xs && { name: t("fit.curve"), symbol: "line", colour: laneColour(this.session.runs.focus) },
      xs &&
        this.confidence && { name: t("fit.band"), symbol: "box", colour: ROLE_COLOURS.accepted },
      besideCurve && { name: t("fit.beside"), symbol: "line", colour: BESIDE, isDashed: true },
    ];
    return entries.filter((entry) => !!entry);
  }

  /** Draws one frame, and says whether another is needed. */
  tick(now: number, isCalm: boolean): boolean {
    const { layout, session } = this;
    const { runs, viewport, xs, predictors } = layout;
    const area = this.plot.layOut(false);
    const titles: [string, string] = [
      xs ? withColumn(runs, String(predictors[0])) : t("fit.fitted"),
      withColumn(runs, responseOf(runs)),
    ];
    this.residuals.draw(
      [runs.lanes],
      () => runs.engine.residualPlot(),
      chartColours(this.host.isDark),
      [titles[0], t("fit.residual")],
    );
    if (!area) return false;

    const isNew = runs.lanes !== this.motion.lanes;
    if (isNew)
      this.motion = {
        lanes: runs.lanes,
        from: this.shown,
        began: now,
        durationMs: isCalm ? 0 : session.player.tweenMs,
      };
    const { from, began, durationMs } = this.motion;
    const progress = now < began + durationMs ? eased((now - began) / durationMs) : 1;
    const before = String(this.shown);
    this.shown = runs.lanes.map(({ step }, lane) =>
      coordinates(step.best.point).map((to, i) => mix(from[lane]?.[i] ?? to, to, progress)),
    );

    const projection = (this.projection = new Projection(viewport, area));
    const still = (pen: Pen): void => this.paintStill(pen, projection);
    const moving = (pen: Pen): void =>
      xs ? this.paintCurves(pen, projection, xs) : this.paintPoints(pen, projection);
    this.plot.paint(
      { projection, titles: [...titles, ""], still, moving },
      [layout, this.confidence],
      isNew || before !== String(this.shown),
    );
    return progress < 1;
  }

  private paintStill(pen: Pen, projection: Projection): void {
    const [{ runs, xs, viewport, besideCurve }, { confidence }] = [this.layout, this];
    pen.fill(corners(projection.area), GROUND, 1);
    if (!xs) {
      pen.line(
        viewport.x.map((x) => projection.toScreen([x, x])),
        { colour: ROLE_COLOURS.guide, width: 1.2, isDashed: true },
      );
      return;
    }
    if (confidence) {
      const middle = runs.engine.curve(runs.best, xs);
      const reach = runs.engine.band(confidence, runs.best, xs);
      const far = scaled(viewport, 3).y;
      const edge = (sign: number): Pair[] =>
        graph(
          projection,
          xs,
          middle.map((y, i) => Math.max(far[0], Math.min(far[1], y + sign * Number(reach[i])))),
        ).filter(([, y]) => !Number.isNaN(y));
      pen.fill([...edge(1), ...edge(-1).reverse()], ROLE_COLOURS.accepted, 0.38);
    }
    if (besideCurve)
      pen.line(graph(projection, xs, besideCurve), { colour: BESIDE, width: 2, isDashed: true });
    this.paintPoints(pen, projection);
  }

  private paintCurves(pen: Pen, projection: Projection, xs: Float64Array): void {
    const { engine, narrated, focus } = this.session.runs;
    const { point, accepted } = narrated.step;
    if (point && !accepted) {
      pen.line(graph(projection, xs, engine.curve(coordinates(point), xs)), {
        colour: ROLE_COLOURS.rejected,
        width: 1.6,
        isDashed: true,
      });
    }
    for (const [lane, parameters] of [...this.shown.entries()].sort(
      ([a], [b]) => Number(a === focus) - Number(b === focus),
    )) {
      pen.line(graph(projection, xs, engine.curve(parameters, xs)), {
        colour: laneColour(lane),
        width: lane === focus ? 2 : 1.4,
      });
    }
  }

  private paintPoints(pen: Pen, projection: Projection): void {
    const [places, { excluded }] = [this.points().map(projection.toScreen), this.layout];
    pen.glyphs(
      "disc",
      places.slice(excluded),
      WHITE,
      places.length > 300 ? 1.1 : places.length > 40 ? 2.4 : 3.8,
    );
    pen.glyphs("cross", places.slice(0, excluded), ROLE_COLOURS.rejected, 4.5);
  }

  private points(): Pair[] {
    const { runs, indices, heights, viewport } = this.layout;
    // A fitted value that is still far off waits at the edge.
    const [left, right] = scaled(viewport, 0.97).x;
    return Array.from(
      runs.engine.abscissas(indices, this.shown[runs.focus] ?? runs.best),
      (x, i) => [Math.max(left, Math.min(right, x)), Number(heights[i])],
    );
  }

  /** The row, from 0, whose point is under the pointer. */
  private rowAt(event: MouseEvent): number | undefined {
    const [place, { projection }] = [placeIn(this.plot.element, event), this];
    const distances = projection
      ? this.points().map((point) => length(between(place, projection.toScreen(point))))
      : [];
    const nearest = distances.reduce(
      (least, distance) => (distance < least ? distance : least),
      GRIP,
    );
    return this.layout.rows[distances.indexOf(nearest)];
  }
}

/** The model's left side, as it was typed. */
export function responseOf({ description: { texts } }: Runs): string {
  const left = texts.model?.includes("=") ? String(texts.model.split("=")[0]).trim() : "y";
  return texts.trials ? `${left} / ${texts.trials}` : left;
}

/** A name, with the table's own word for it where the two differ. */
function withColumn({ description: { texts } }: Runs, name: string): string {
  const column = new Map(Object.entries(texts.columns ?? {})).get(name) ?? name;
  return column === name ? name : `${column} (${name})`;
}

function layoutOf(runs: Runs): Layout {
  const data = runs.engine.dataPoints();
  const [indices, isCurve] = [Uint32Array.from(data.rows), data.predictors.length === 1];
  const across = isCurve ? runs.engine.abscissas(indices, runs.best) : data.heights;
  const extent = around(data.heights.map((y, i) => [Number(across[i]), y])) ?? {
    x: [0, 1],
    y: [0, 1],
  };
  const padded = (range: Pair, share: number): Pair => {
    const margin = share * span(range) || 0.1 * Math.abs(range[0]) || 1;
    return [range[0] - margin, range[1] + margin];
  };
  const viewport = { x: padded(extent.x, isCurve ? 0.07 : 0.12), y: padded(extent.y, 0.12) };
  const xs = isCurve ? spaced(viewport.x, CURVE_SAMPLES) : undefined;
  const leftOut = new Set(runs.scenario.exclude);
  const excluded = data.rows.filter((row) => leftOut.has(row + 1)).length;
  return {
    ...data,
    runs,
    indices,
    excluded,
    viewport,
    xs,
    besideCurve: xs && runs.engine.curveBeside(xs),
  };
}

function graph({ toScreen }: Projection, xs: Float64Array, ys: Float64Array): Pair[] {
  return Array.from(xs, (x, i) => toScreen([x, Number(ys[i])]));
}
