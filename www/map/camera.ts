// Which part of the plane is in view.
//
// At home, the camera shows the problem's view, and backs away only to keep the method in sight.
// Following, it closes in with the method. Once the user pans or zooms, it stays where it is put.

import type { Viewport } from "#wasm";
import { type Pair, contains, middle, mixPairs, scaled, span } from "./geometry.js";

type Mode = "home" | "follow" | "manual";

const GLIDE_MS = 130;
const BACKING_STEP = 1.4;
/** While playing, the camera waits this long before it comes back in, or it would never be still. */
const RETURN_DELAY_MS = 1500;
/** The subject's share of the view when following. */
const FILL = 0.45;
/** Beyond these, floating-point numbers are too coarse, or too near overflow, to draw with. */
const NARROWEST = 1e-11;
const WIDEST = 1e120;

export class Camera {
  mode: Mode = "home";
  viewport: Viewport = { x: [0, 1], y: [0, 1] };
  private target = this.viewport;
  private home = this.viewport;
  private backedAway = 0;
  private lastNeeded = 0;

  get isMoving(): boolean {
    return this.viewport !== this.target;
  }

  /** Starts again from a view, widened to fill a canvas of this `size` at equal scales. */
  frame(view: Viewport, size: Pair | undefined, keepsMode: boolean): void {
    const ratio = span(view.x) / span(view.y);
    // Equal scales keep right angles right, unless the variables are plainly in different units.
    const aspect = size && ratio > 1 / 4 && ratio < 4 ? size[0] / size[1] : ratio;
    const last = this.target;
    this.home = fitted(view, aspect);
    this.backedAway = 0;
    if (!keepsMode && this.mode === "manual") this.mode = "home";
    const isKept = keepsMode && this.mode !== "home";
    this.jump(isKept ? this.reshaped(last) : this.home);
  }

  /** How a scene records the camera. */
  get setting(): "follow" | Viewport | undefined {
    return { home: undefined, follow: "follow" as const, manual: this.target }[this.mode];
  }

  set setting(setting: "follow" | Viewport | undefined) {
    const isPlaced = typeof setting === "object" && this.isDrawable(setting);
    this.mode = isPlaced ? "manual" : setting === "follow" ? "follow" : "home";
    this.jump(isPlaced ? this.reshaped(setting) : this.home);
  }

  /** Keeps `subject` in view, as the mode asks. */
  watch(subject: Viewport | undefined, now: number, isPatient: boolean): void {
    if (this.mode === "home") this.backAway(subject, now, isPatient);
    else if (this.mode === "follow" && subject) this.follow(subject);
  }

  zoom(factor: number, centre?: Pair, glides = false): void {
    const zoomed = scaled(glides ? this.target : this.viewport, factor, centre);
    if (!this.isDrawable(zoomed)) return;
    this.mode = "manual";
    if (glides) this.target = zoomed;
    else this.jump(zoomed);
  }

  pan([dx, dy]: Pair): void {
    const { x, y } = this.viewport;
    this.mode = "manual";
    this.jump({ x: [x[0] + dx, x[1] + dx], y: [y[0] + dy, y[1] + dy] });
  }

  glide(elapsedMs: number): void {
    if (!this.isMoving) return;
    const { viewport, target } = this;
    const share = 1 - Math.exp(-elapsedMs / GLIDE_MS);
    this.viewport = {
      x: mixPairs(viewport.x, target.x, share),
      y: mixPairs(viewport.y, target.y, share),
    };
    if (
      contains(scaled(target, 1.004), this.viewport) &&
      contains(this.viewport, scaled(target, 0.996))
    ) {
      this.viewport = target;
    }
  }

  /** The same width and middle, in the shape of the canvas. */
  private reshaped(viewport: Viewport): Viewport {
    const [{ x, y }, aspect] = [viewport, span(this.home.x) / span(this.home.y)];
    return Math.abs(span(x) / span(y) / aspect - 1) < 1e-6
      ? viewport
      : fitted({ x, y: [middle(y), middle(y)] }, aspect);
  }

  private jump(viewport: Viewport): void {
    this.viewport = this.target = viewport;
  }

  private backAway(subject: Viewport | undefined, now: number, isPatient: boolean): void {
    const at = (steps: number): Viewport =>
      steps === 0 ? this.home : scaled(this.home, BACKING_STEP ** steps);
    let needed = 0;
    while (
      subject &&
      !contains(scaled(at(needed), 1.001), subject) &&
      this.isDrawable(at(needed + 1))
    )
      needed++;
    if (needed >= this.backedAway) this.lastNeeded = now;
    else if (isPatient && now - this.lastNeeded < RETURN_DELAY_MS) return;
    this.backedAway = needed;
    const wanted = at(needed);
    if (!contains(wanted, this.target) || !contains(this.target, wanted)) this.target = wanted;
  }

  private follow(subject: Viewport): void {
    const { target } = this;
    const wanted = scaled(fitted(subject, span(this.home.x) / span(this.home.y)), 1 / FILL);
    const isInSight = contains(scaled(target, 0.92), subject);
    if (this.isDrawable(wanted)) {
      if (!isInSight || span(wanted.x) < 0.4 * span(target.x)) this.target = wanted;
    } else if (!isInSight && span(wanted.x) < span(target.x)) {
      // A single point has no size to zoom to, so the view only moves to it.
      const about = (range: Pair, centre: number): Pair => [
        centre - span(range) / 2,
        centre + span(range) / 2,
      ];
      this.target = {
        x: about(target.x, middle(subject.x)),
        y: about(target.y, middle(subject.y)),
      };
    }
  }

  private isDrawable(viewport: Viewport): boolean {
    return (["x", "y"] as const).every((side) => {
      const size = Math.max(Math.abs(middle(viewport[side])), span(this.home[side]) / 10);
      return span(viewport[side]) > NARROWEST * size && span(viewport[side]) < WIDEST;
    });
  }
}

/** The smallest window around `view` whose width is `aspect` times its height. */
function fitted({ x, y }: Viewport, aspect: number): Viewport {
  const half = Math.max(span(x), span(y) * aspect) / 2;
  return {
    x: [middle(x) - half, middle(x) + half],
    y: [middle(y) - half / aspect, middle(y) + half / aspect],
  };
}
