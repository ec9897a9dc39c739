// The map shaded by the sign of its curvature. It is worked out between frames.

import type { ConvexityJob, Viewport } from "#wasm";
import { pictureOf } from "../map/canvas.js";
import { type Projection, span } from "../map/geometry.js";
import type { Pen } from "../map/pen.js";
import type { Runs } from "../model/runs.js";

const WORK_MS = 6;
/** The side of a cell, in CSS pixels. */
const CELL = 3;

export class Shading {
  /** Replaced, never changed, so that the map can tell when to redraw. */
  shown:
    { picture: HTMLCanvasElement; viewport: Viewport; subject: string; view: string } | undefined;
  private working:
    { job: ConvexityJob; viewport: Viewport; subject: string; view: string } | undefined;

  /** Does one frame's work, and says whether there is more to do. */
  update(runs: Runs, { viewport, area }: Projection): boolean {
    const subject = String([runs.landscape, runs.axes]);
    const view = JSON.stringify([viewport, runs.isSlice && Array.from(runs.best)]);
    if (this.shown?.subject !== subject) this.shown = undefined;
    if (this.working && this.working.subject !== subject) this.stop();
    if (!this.working && this.shown?.view === view) return false;

    const [columns, rows] = [span(area.x) / CELL, runs.isCurve ? 1 : span(area.y) / CELL];
    this.working ??= {
      job: runs.engine.convexity(viewport, columns, rows),
      viewport,
      subject,
      view,
    };
    const { job, ...about } = this.working;
    const image = job.advance(WORK_MS);
    if (!image) return true;
    this.shown = { ...about, picture: pictureOf(image, document.createElement("canvas")) };
    this.stop();
    return true;
  }

  paint({ paper }: Pen, projection: Projection, isCurve: boolean): void {
    if (!this.shown) return;
    const [left, top, width, height] = projection.rectangle(this.shown.viewport);
    const { y } = projection.area;
    if (isCurve) paper.image(this.shown.picture, [left, y[0], width, span(y)], 0.25, false);
    else paper.image(this.shown.picture, [left, top, width, height], 0.55, true);
  }

  private stop(): void {
    this.working?.job.free();
    this.working = undefined;
  }
}
