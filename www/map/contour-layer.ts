// The contour picture under everything else. While a new one is painted, the last one is stretched
// to fit. A rough one is painted while things move, and a sharp one as soon as they stop.

import type { MapJob, MapRequest, Viewport } from "#wasm";
import { haveChanged } from "../model/change.js";
import { pictureOf } from "./canvas.js";
import { type Projection, span } from "./geometry.js";
import type { Pen } from "./pen.js";

const WORK_MS = 8;
/** Canvas pixels to the CSS pixel. */
const ROUGH_RATIO = 0.5;
/** A hand that has been still for this long has stopped to look, and gets the sharp picture. */
const REST_MS = 200;
/** A frame that takes longer than this has missed its turn on a 60 Hz screen. */
const LATE_MS = 18;
/** About how many CSS pixels of the map's shorter side go to each level. */
const PIXELS_PER_LEVEL = 38;

export interface ContourSource {
  /** What the picture is of. Work on a picture of anything else is dropped at once. */
  subject: unknown[];
  /** What changes from step to step. A picture that this overtakes is finished, and then replaced. */
  slice: unknown;
  dark: boolean;
  begin(request: MapRequest): MapJob;
}

interface Painting {
  job: MapJob;
  viewport: Viewport;
  subject: unknown[];
  view: string;
  isSharp: boolean;
}

export class ContourLayer {
  /** Replaced, never changed, so that views can tell when to redraw. */
  shown: Painting | undefined;
  private readonly picture = document.createElement("canvas");
  private working: Painting | undefined;
  private wasOvertaken = false;
  private changedAt = 0;
  /** When the last frame's work began, if it ended in a new rough picture. */
  private roughBegunAt: number | undefined;

  /** Whether the sharp picture of the present view is still to come. */
  get isBusy(): boolean {
    return this.working !== undefined || this.shown?.isSharp === false || this.wasOvertaken;
  }

  /** Does one frame's work. While `isDragging`, the subject may be another in every frame. */
  update(
    source: ContourSource,
    { viewport, area }: Projection,
    ratio: number,
    isMoving: boolean,
    isDragging = false,
  ): void {
    // Where a new picture makes its frame late, the next frame is left to the path under the hand.
    const now = performance.now();
    const wasLate = now - (this.roughBegunAt ?? now) > LATE_MS;
    this.roughBegunAt = undefined;
    if (isDragging && wasLate) return;

    const subject = [...source.subject, source.dark];
    const view = JSON.stringify([viewport, area, ratio, source.slice]);
    const isOfSubject = (painting?: Painting): boolean => !haveChanged(subject, painting?.subject);

    const { working, shown } = this;
    // A rough picture of a moment ago is finished, or a slow one would never be seen during a drag.
    const isWanted = isOfSubject(working) || (isDragging && working?.isSharp === false);
    if (working && (!isWanted || (working.isSharp && working.viewport !== viewport))) {
      working.job.free();
      this.working = undefined;
    }
    const isCurrent = isOfSubject(shown) && shown?.view === view;
    if (!this.working && isCurrent && shown.isSharp) {
      this.wasOvertaken = false;
      return;
    }

    if (!this.working) {
      if (!isCurrent) this.changedAt = now;
      else if (isDragging && now - this.changedAt < REST_MS) return;
      const isSharp =
        !isMoving &&
        (isCurrent || (isOfSubject(shown) && shown?.viewport === viewport && !this.wasOvertaken));
      const scale = isSharp ? ratio : ROUGH_RATIO;
      const [width, height] = [Math.round(span(area.x) * scale), Math.round(span(area.y) * scale)];
      const levels = Math.max(
        10,
        Math.min(20, Math.round(Math.min(span(area.x), span(area.y)) / PIXELS_PER_LEVEL)),
      );
      const job = source.begin({
        viewport,
        width,
        height,
        ratio: scale,
        dark: source.dark,
        levels,
      });
      this.working = { job, viewport, subject, view, isSharp };
    }

    const image = this.working.job.advance(WORK_MS);
    if (!image) return;
    pictureOf(image, this.picture);
    shown?.job.free();
    if (!this.working.isSharp) this.roughBegunAt = now;
    this.wasOvertaken = this.working.view !== view || !isOfSubject(this.working);
    [this.shown, this.working] = [this.working, undefined];
  }

  paint({ paper }: Pen, projection: Projection): void {
    if (this.shown) paper.image(this.picture, projection.rectangle(this.shown.viewport), 1, true);
  }

  clear(): void {
    for (const painting of [this.shown, this.working]) painting?.job.free();
    [this.shown, this.working, this.wasOvertaken] = [undefined, undefined, false];
  }
}
