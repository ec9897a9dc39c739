// A fit from the side of its data: the points, and the curve settling on them.

import { type TemplateResult, html } from "lit";
import type { Confidence, DataPoints, Viewport } from "#wasm";
import { Board } from "../map/board.js";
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
import { type Lane, type Show, coordinates } from "../model/show.js";
import { Chart } from "../panels/chart.js";
import type { Entry } from "../panels/legend.js";
import { toggleRow } from "./table-input.js";

const CURVE_SAMPLES = 200;
const GRIP = 12;
const BESIDE = laneColour(2);

/** What stays the same for as long as one scenario is on stage. */
interface Layout extends DataPoints {
  show: Show;
  indices: Uint32Array;
  /** How many of the first rows are left out. */
  excluded: number;
  viewport: Viewport;
  /** Where the curves are sampled, if the model has one predictor. */
  xs: Float64Array | undefined;
  besideCurve: Float64Array | undefined;
}

export class DataView {
  private readonly board: Board;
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
    this.board = new Board(() => host.wake());
    this.residuals = new Chart("residuals", () => host.wake());
    const { element } = this.board;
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
    if (this.cached?.show !== this.session.show) this.cached = layoutOf(this.session.show);
    return this.cached;
  }

  /** The uncertainty of the narrated fit, once it has succeeded. */
  get confidence(): Confidence | undefined {
    const { stage, narrated, best } = this.session.show;
    const { outcome } = narrated;
    if (!outcome || !["converged", "target"].includes(outcome.status)) return undefined;
    if (this.certainty?.outcome !== outcome) {
      this.certainty?.confidence?.free();
      this.certainty = { outcome, confidence: stage.confidence(best) };
    }
    return this.certainty.confidence;
  }

  render(): TemplateResult {
    const label = t(this.layout.xs ? "fit.curve-label" : "fit.scatter-label");
    return html`<div class="data-plot" role="img" aria-label=${label} title=${t("fit.click-hint")}>
        ${this.board.element}
      </div>
      ${this.residuals.render()}`;
  }

  legend(): Entry[] {
    const { xs, excluded, besideCurve } = this.layout;
    const entries: (Entry | false | undefined)[] = [
      { name: t("fit.data"), symbol: "disc", colour: WHITE },
      excluded > 0 && { name: t("fit.left-out"), symbol: "cross", colour: ROLE_COLOURS.rejected },
      xs && { name: t("fit.curve"), symbol: "line", colour: laneColour(this.session.show.focus) },
      xs &&
        this.confidence && { name: t("fit.band"), symbol: "box", colour: ROLE_COLOURS.accepted },
      besideCurve && { name: t("fit.beside"), symbol: "line", colour: BESIDE, isDashed: true },
    ];
    return entries.filter((entry) => !!entry);
  }

  /** Draws one frame, and says whether another is needed. */
  tick(now: number, isCalm: boolean): boolean {
    const { layout, session } = this;
    const { show, viewport, xs, predictors } = layout;
    const area = this.board.layOut(false);
    const titles: [string, string] = [
      xs ? withColumn(show, String(predictors[0])) : t("fit.fitted"),
      withColumn(show, responseOf(show)),
    ];
    this.residuals.draw(
      [show.lanes],
      () => show.stage.residualPlot(),
      chartColours(this.host.isDark),
      [titles[0], t("fit.residual")],
    );
    if (!area) return false;

    const isNew = show.lanes !== this.motion.lanes;
    if (isNew)
      this.motion = {
        lanes: show.lanes,
        from: this.shown,
        began: now,
        durationMs: isCalm ? 0 : session.player.tweenMs,
      };
    const { from, began, durationMs } = this.motion;
    const progress = now < began + durationMs ? eased((now - began) / durationMs) : 1;
    const before = String(this.shown);
    this.shown = show.lanes.map(({ step }, lane) =>
      coordinates(step.best.point).map((to, i) => mix(from[lane]?.[i] ?? to, to, progress)),
    );

    const projection = (this.projection = new Projection(viewport, area));
    const still = (pen: Pen): void => this.paintStill(pen, projection);
    const moving = (pen: Pen): void =>
      xs ? this.paintCurves(pen, projection, xs) : this.paintPoints(pen, projection);
    this.board.paint(
      { projection, titles: [...titles, ""], still, moving },
      [layout, this.confidence],
      isNew || before !== String(this.shown),
    );
    return progress < 1;
  }

  private paintStill(pen: Pen, projection: Projection): void {
    const [{ show, xs, viewport, besideCurve }, { confidence }] = [this.layout, this];
    pen.fill(corners(projection.area), GROUND, 1);
    if (!xs) {
      pen.line(
        viewport.x.map((x) => projection.toScreen([x, x])),
        { colour: ROLE_COLOURS.guide, width: 1.2, isDashed: true },
      );
      return;
    }
    if (confidence) {
      const middle = show.stage.curve(show.best, xs);
      const reach = show.stage.band(confidence, show.best, xs);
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
    const { stage, narrated, focus } = this.session.show;
    const { point, accepted } = narrated.step;
    if (point && !accepted) {
      pen.line(graph(projection, xs, stage.curve(coordinates(point), xs)), {
        colour: ROLE_COLOURS.rejected,
        width: 1.6,
        isDashed: true,
      });
    }
    for (const [lane, parameters] of [...this.shown.entries()].sort(
      ([a], [b]) => Number(a === focus) - Number(b === focus),
    )) {
      pen.line(graph(projection, xs, stage.curve(parameters, xs)), {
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
    const { show, indices, heights, viewport } = this.layout;
    // A fitted value that is still far off waits at the edge.
    const [left, right] = scaled(viewport, 0.97).x;
    return Array.from(
      show.stage.abscissas(indices, this.shown[show.focus] ?? show.best),
      (x, i) => [Math.max(left, Math.min(right, x)), Number(heights[i])],
    );
  }

  /** The row, from 0, whose point is under the pointer. */
  private rowAt(event: MouseEvent): number | undefined {
    const [place, { projection }] = [placeIn(this.board.element, event), this];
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
export function responseOf({ description: { texts } }: Show): string {
  const left = texts.model?.includes("=") ? String(texts.model.split("=")[0]).trim() : "y";
  return texts.trials ? `${left} / ${texts.trials}` : left;
}

/** A name, with the table's own word for it where the two differ. */
function withColumn({ description: { texts } }: Show, name: string): string {
  const column = new Map(Object.entries(texts.columns ?? {})).get(name) ?? name;
  return column === name ? name : `${column} (${name})`;
}

function layoutOf(show: Show): Layout {
  const data = show.stage.dataPoints();
  const [indices, isCurve] = [Uint32Array.from(data.rows), data.predictors.length === 1];
  const across = isCurve ? show.stage.abscissas(indices, show.best) : data.heights;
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
  const leftOut = new Set(show.scenario.exclude);
  const excluded = data.rows.filter((row) => leftOut.has(row + 1)).length;
  return {
    ...data,
    show,
    indices,
    excluded,
    viewport,
    xs,
    besideCurve: xs && show.stage.curveBeside(xs),
  };
}

function graph({ toScreen }: Projection, xs: Float64Array, ys: Float64Array): Pair[] {
  return Array.from(xs, (x, i) => toScreen([x, Number(ys[i])]));
}
