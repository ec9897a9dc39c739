// The runs' whole paths, drawn ahead of the methods while something is dragged.

import type { Runs } from "../model/runs.js";
import type { WholePath } from "../model/whole-paths.js";
import { laneColour } from "./colours.js";
import { type Pair, type Projection, between, length, span } from "./geometry.js";
import type { Pen } from "./pen.js";

/** A path that wanders for more than this many map widths is a scribble. The rest of it is dots. */
const LONGEST_LINE = 12;
const MOST_BEADS = 120;
/** Places closer than this, in CSS pixels, would look no different and be slow to draw. */
const FINEST = 1.5;

export function paintWholePaths(
  pen: Pen,
  projection: Projection,
  runs: Runs,
  paths: WholePath[],
): void {
  const lanes = [...paths.entries()];
  // The narrated method goes on top.
  lanes.sort(([a], [b]) => Number(a === runs.focus) - Number(b === runs.focus));
  for (const [lane, { path, visits }] of lanes) {
    const [places, colour] = [onScreen(projection, path), laneColour(lane)];
    const joined = placesToJoin(places, span(projection.area.x));
    pen.faded(0.6, () => pen.glyphs("disc", onScreen(projection, visits), colour, 1.3));
    pen.line(places.slice(0, joined), { colour, width: 1.6 });
    pen.glyphs("disc", places.slice(places.length > MOST_BEADS ? joined : 1), colour, 1.9);
    pen.glyphs("ring", places.slice(-1), colour, 6);
  }
}

function onScreen(projection: Projection, path: Float64Array): Pair[] {
  const places: Pair[] = [];
  for (let i = 0; i < path.length; i += 2) {
    const place = projection.toScreen([Number(path[i]), Number(path[i + 1])]);
    const last = places.at(-1);
    if (!last || !(length(between(last, place)) < FINEST)) places.push(place);
  }
  return places;
}

function placesToJoin(places: Pair[], width: number): number {
  let drawn = 0;
  const firstLoose = places.findIndex((place, i) => {
    drawn += Math.min(width, length(between(places[i - 1] ?? place, place))) || 0;
    return drawn > LONGEST_LINE * width;
  });
  return firstLoose < 0 ? places.length : firstLoose;
}
