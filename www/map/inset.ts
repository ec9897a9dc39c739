// A small picture of the whole map, in a corner of one that has closed in.

import type { Viewport } from "#wasm";
import type { Runs } from "../model/runs.js";
import { GROUND, HALO, ROLE_COLOURS, WHITE, laneColour } from "./colours.js";
import { ContourLayer, type ContourSource } from "./contour-layer.js";
import { paintCurve, windowOnCurve } from "./curve.js";
import { type Pair, Projection, around, corners, middle, span } from "./geometry.js";
import { paintTrail } from "./landmarks.js";
import { type Pen, polygon } from "./pen.js";

/** Its share of the map's width and of its height. */
export const INSET_SIZE = 0.24;
const MARGIN = 8;
/** It appears when the map shows less than this share of the whole width. */
const CLOSED_IN = 0.6;
/** The part in view is outlined no smaller than this many pixels. */
const SMALLEST_OUTLINE = 9;

export class Inset {
  private readonly contours = new ContourLayer();
  /** Nothing while it is not shown. */
  private projection: Projection | undefined;
  private last: { key: string; runs: Runs; projection: Projection } | undefined;

  get isBusy(): boolean {
    return this.contours.isBusy;
  }

  /**
   * Does one frame's work beside the `flat` map, if that is on show. Says whether to paint again.
   * A camera that `cuts` instead of gliding leaves no time to paint the contours, so they are kept ready.
   */
  update(
    runs: Runs,
    source: ContourSource,
    flat: Projection | undefined,
    { home, ratio, cuts }: { home: Viewport; ratio: number; cuts: boolean },
  ): boolean {
    const before = [this.projection, this.contours.shown];
    const isWanted = flat && span(flat.viewport.x) < CLOSED_IN * span(home.x);
    const placed = flat && (isWanted || cuts) ? this.place(runs, flat.area, home) : undefined;
    this.projection = isWanted ? placed : undefined;
    if (placed && !runs.isCurve) this.contours.update(source, placed, ratio, false, false);
    else this.contours.clear();
    return before[0] !== this.projection || before[1] !== this.contours.shown;
  }

  paint(pen: Pen, runs: Runs, inView: Viewport): void {
    const { projection } = this;
    if (!projection) return;
    const frame = corners(projection.area);
    pen.paper.clipped(polygon(pen.paper.outline(), frame), () => {
      pen.fill(frame, GROUND, 1);
      if (runs.isCurve) paintCurve(pen, projection, runs);
      else this.contours.paint(pen, projection);
      const optima = runs.description.optima.map((at) => projection.toScreen(runs.place(at)));
      pen.glyphs("star", optima, WHITE, 4);
      for (const [i, lane] of runs.isCurve ? [] : runs.lanes.entries())
        paintTrail(pen, projection, lane, runs.isRace ? laneColour(i) : WHITE, 0.8, false);
      const outline = corners(visible(projection, inView));
      pen.line([...outline, outline[0]], { colour: ROLE_COLOURS.rejected, width: 1.8 });
    });
    pen.paper.stroke(polygon(pen.paper.outline(), frame), HALO, 0.9, 4, []);
    pen.paper.stroke(polygon(pen.paper.outline(), frame), WHITE, 1, 2, []);
  }

  /** The same projection for as long as it can be, so that its contours are painted once. */
  private place(runs: Runs, { x, y }: Viewport, home: Viewport): Projection {
    const key = JSON.stringify([x, y, home]);
    if (this.last?.key === key && this.last.runs === runs) return this.last.projection;
    const [width, height] = [Math.round(INSET_SIZE * span(x)), Math.round(INSET_SIZE * span(y))];
    const area: Viewport = {
      x: [x[1] - MARGIN - width, x[1] - MARGIN],
      y: [y[1] - MARGIN - height, y[1] - MARGIN],
    };
    const projection = new Projection(runs.isCurve ? windowOnCurve(runs, home.x) : home, area);
    this.last = { key, runs, projection };
    return projection;
  }
}

/** A part of the map on screen, enlarged if it would be too small to see. */
function visible(projection: Projection, part: Viewport): Viewport {
  const { x, y } = around(corners(part).map(projection.toScreen)) ?? projection.area;
  const widened = (range: Pair): Pair => {
    const half = Math.max(span(range), SMALLEST_OUTLINE) / 2;
    return [middle(range) - half, middle(range) + half];
  };
  return { x: widened(x), y: widened(y) };
}
