// Which part of the plane is in view.
//
// At home, the camera shows the problem's view, and backs away only to keep the method in sight.
// Following, it closes in with the method. On automatic it is at home for as long as the method is
// large enough to see from there, and otherwise follows. Once the user pans or zooms, it stays where it is put.

import type { Viewport } from "#wasm";
import { type Pair, contains, middle, mixPairs, scaled, span } from "./geometry.js";
import { INSET_SIZE } from "./inset.js";

type Mode = "auto" | "home" | "follow" | "manual";
export type CameraSetting = "home" | "follow" | Viewport | undefined;

/** What there is to look at, and how the run is being shown. */
export interface Watched {
  /** Around the method's present marks, and around its last few. */
  present: Viewport | undefined;
  recent: Viewport | undefined;
  isPlaying: boolean;
  /** What is wanted of the automatic camera: to go near, to go no nearer, or to show everything. */
  distance: "near" | "held" | "whole";
}

const GLIDE_MS = 130;
const PLAYING_GLIDE_MS = 240;
const BACKING_STEP = 1.4;
/** While playing, the camera waits this long before it comes back in, or it would never be still. */
const RETURN_DELAY_MS = 1500;
/** The subject's share of the view when following. */
const FILL = 0.5;
/** On automatic, the camera closes in on a subject below this share of the whole view… */
const SMALL = 0.17;
/** …and goes home again when the subject has grown to this share. */
const LARGE = 0.36;
/** Beyond these, floating-point numbers are too coarse, or too near overflow, to draw with. */
const NARROWEST = 1e-11;
const WIDEST = 1e120;

export class Camera {
  mode: Mode;
  viewport: Viewport = { x: [0, 1], y: [0, 1] };
  private target = this.viewport;
  home = this.viewport;
  private isClosedIn = false;
  private backedAway = 0;
  private lastNeeded = 0;

  /** `usual` is the mode that it starts in, and returns to for another view. */
  constructor(private readonly usual: "auto" | "home" = "home") {
    this.mode = usual;
  }

  get isFollowing(): boolean {
    return this.mode === "auto" || this.mode === "follow";
  }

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
    if (!keepsMode && this.mode !== "follow") this.mode = this.usual;
    this.isClosedIn &&= keepsMode;
    const isKept = keepsMode && this.mode !== "home";
    this.jump(isKept ? this.reshaped(last) : this.home);
  }

  /** How a scene records the camera. */
  get setting(): CameraSetting {
    if (this.mode === "manual") return this.target;
    return this.mode === "auto" ? undefined : this.mode;
  }

  set setting(setting: CameraSetting) {
    const isPlaced = typeof setting === "object" && this.isDrawable(setting);
    this.mode = isPlaced ? "manual" : typeof setting === "string" ? setting : this.usual;
    this.isClosedIn = false;
    this.jump(isPlaced ? this.reshaped(setting) : this.home);
  }

  /** Keeps the method in view, as the mode asks. */
  watch({ present, recent, isPlaying, distance }: Watched, now: number): void {
    if (this.mode === "manual") return;
    const share = recent ? span(this.fitted(recent).x) / span(this.home.x) : Infinity;
    const isSmall = this.isClosedIn ? share < LARGE : share > 0 && share < SMALL;
    const wasClosedIn = this.isClosedIn;
    this.isClosedIn = this.mode === "auto" && distance !== "whole" && isSmall;
    if (this.mode !== "follow" && !this.isClosedIn)
      this.backAway(present, now, isPlaying && !wasClosedIn);
    else if (recent) this.follow(recent, this.mode === "auto" && distance === "held");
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

  glide(elapsedMs: number, isPlaying = false): void {
    if (!this.isMoving) return;
    const { viewport, target } = this;
    const eased = 1 - Math.exp(-elapsedMs / (isPlaying ? PLAYING_GLIDE_MS : GLIDE_MS));
    // A zoom looks even when the width changes by equal factors, not by equal amounts.
    const factor = span(target.x) / span(viewport.x);
    const share = Math.abs(factor - 1) < 0.01 ? eased : (factor ** eased - 1) / (factor - 1);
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

  private fitted(subject: Viewport): Viewport {
    return fitted(subject, span(this.home.x) / span(this.home.y));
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

  private follow(subject: Viewport, holdsZoom: boolean): void {
    const { target } = this;
    const wanted = scaled(this.fitted(subject), 1 / FILL);
    const clear = scaled(target, 1 - 2 * INSET_SIZE);
    const isUnderInset = subject.x[1] > clear.x[1] && subject.y[0] < clear.y[0];
    const isInSight = contains(scaled(target, 0.9), subject) && !isUnderInset;
    if (this.isDrawable(wanted)) {
      if (!isInSight || (!holdsZoom && span(wanted.x) < 0.5 * span(target.x))) this.target = wanted;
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
