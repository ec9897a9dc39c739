// The contour picture under everything else. While a new one is painted, the last one is stretched
// to fit. A rough one is painted while things move, and a sharp one as soon as they stop.

import type { MapJob, MapLayout, Viewport } from "#wasm";
import type { Show } from "../model/show.js";
import { pictureOf } from "./canvas.js";
import { type Projection, span } from "./geometry.js";

const WORK_MS = 8;
/** Canvas pixels to the CSS pixel. */
const ROUGH_RATIO = 0.5;

interface Painting {
  job: MapJob;
  viewport: Viewport;
  /** What it is a picture of, and from where. */
  subject: string;
  view: string;
  isSharp: boolean;
}

export class Backdrop {
  private readonly picture = document.createElement("canvas");
  private shown: Painting | undefined;
  private working: Painting | undefined;
  private wasOvertaken = false;

  /** Whether the sharp picture of the present view is still to come. */
  get isBusy(): boolean {
    return this.working !== undefined || this.shown?.isSharp === false || this.wasOvertaken;
  }

  /** Does one frame's work, and says whether there is a new picture. */
  update(
    show: Show,
    { viewport, area }: Projection,
    ratio: number,
    isDark: boolean,
    isMoving: boolean,
  ): boolean {
    const subject = JSON.stringify([show.axes, isDark]) + show.landscape;
    const others = Object.values(show.narrated.step.best.point).filter(
      (_, i) => !show.axes.includes(i),
    );
    const view = JSON.stringify([viewport, area, ratio, others]);

    const { working, shown } = this;
    if (
      working &&
      (working.subject !== subject || (working.isSharp && working.viewport !== viewport))
    ) {
      working.job.free();
      this.working = undefined;
    }
    const isCurrent = shown?.subject === subject && shown.view === view;
    if (!this.working && isCurrent && shown.isSharp) return (this.wasOvertaken = false);

    if (!this.working) {
      const isSharp =
        isCurrent ||
        (shown?.subject === subject && shown.viewport === viewport && !this.wasOvertaken);
      const scale = isSharp && !isMoving ? ratio : ROUGH_RATIO;
      const [width, height] = [Math.round(span(area.x) * scale), Math.round(span(area.y) * scale)];
      const job = show.stage.map(viewport, width, height, scale, isDark);
      this.working = { job, viewport, subject, view, isSharp: scale === ratio };
    }

    const image = this.working.job.advance(WORK_MS);
    if (!image) return false;
    pictureOf(image, this.picture);
    shown?.job.free();
    this.wasOvertaken = this.working.view !== view;
    [this.shown, this.working] = [this.working, undefined];
    return true;
  }

  paint(context: CanvasRenderingContext2D, projection: Projection): void {
    if (this.shown) context.drawImage(this.picture, ...projection.rectangle(this.shown.viewport));
  }

  paintColourBar(canvas: HTMLCanvasElement, layout: MapLayout): void {
    this.shown?.job.drawColourBar(canvas, layout);
  }

  clear(): void {
    for (const painting of [this.shown, this.working]) painting?.job.free();
    [this.shown, this.working, this.wasOvertaken] = [undefined, undefined, false];
  }
}
