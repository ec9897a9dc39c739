// Something that lies on the map and takes its clicks, such as the lens.

import type { Pair, Projection } from "./geometry.js";
import type { Pen } from "./pen.js";

export interface Overlay {
  /** These change exactly when `paintGround` and `paint` would paint something else. */
  readonly ground: unknown;
  readonly marks: unknown;
  /** Does one frame's work, and says whether there is more to do. */
  update(flat: Projection): boolean;
  paintGround(pen: Pen, flat: Projection): void;
  paint(pen: Pen, projection: Projection): void;
  /** If it can be taken hold of at this place on the screen, the way to drag it. */
  grab(place: Pair, projection: Projection): ((to: Pair) => void) | undefined;
  choose(place: Pair, projection: Projection): void;
}
