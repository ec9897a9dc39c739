// What stands still on the map while a method moves: bounds, basins, landmarks and paths.

import type { Found } from "#wasm";
import type { Lane, Runs } from "../model/runs.js";
import type { Basins } from "../model/analyses.js";
import { pairs } from "../model/window.js";
import { pictureOf } from "./canvas.js";
import { type Rgb, ROLE_COLOURS, WHITE, laneColour } from "./colours.js";
import { type Pair, type Projection, between, corners, length, scaled, span } from "./geometry.js";
import { type Pen, polygon } from "./pen.js";

/** Veils what is out of bounds, and outlines the rest. */
export function paintBounds(pen: Pen, projection: Projection, runs: Runs, isDark: boolean): void {
  const far = scaled(projection.viewport, 1.1);
  const [x, y] = runs.onAxes(runs.description.bounds);
  const cut = ([low, high]: Pair, [from, to]: Pair): Pair => [
    Math.min(to, Math.max(low, from)),
    Math.max(from, Math.min(high, to)),
  ];
  const box = { x: cut(x, far.x), y: runs.isCurve ? far.y : cut(y, far.y) };

  const veil = polygon(pen.paper.outline(), corners(far).map(projection.toScreen));
  polygon(veil, corners(box).map(projection.toScreen).reverse());
  pen.paper.fill(veil, isDark || runs.isCurve ? [12, 16, 24] : [240, 243, 247], 0.65);
  const outline = corners(box).map(projection.toScreen);
  pen.line([...outline, ...outline.slice(0, 1)], { colour: WHITE, width: 1.2 });
}

export function paintBasins(
  { paper }: Pen,
  projection: Projection,
  runs: Runs,
  { image, viewport }: Basins,
): void {
  const [left, top, width, height] = projection.rectangle(viewport);
  const strip = 0.05 * span(projection.area.y);
  if (runs.isCurve)
    paper.image(pictureOf(image), [left, projection.area.y[1] - strip, width, strip], 1, false);
  // The contours still show through, so that a basin can be matched with its valley.
  else paper.image(pictureOf(image), [left, top, width, height], 0.8, false);
}

export function paintLandmarks(
  pen: Pen,
  projection: Projection,
  runs: Runs,
  basins: Basins | undefined,
  roots: Found[],
): void {
  const onScreen = (coordinates: number[]): Pair => projection.toScreen(runs.place(coordinates));
  const ofFound = ({ point }: Found): Pair => onScreen(Object.values(point));
  basins?.optima.forEach((optimum, i) =>
    pen.glyphs("disc", [ofFound(optimum)], basins.colours[i] ?? WHITE, 4.5),
  );
  pen.glyphs("star", runs.description.optima.map(onScreen), WHITE, 8);
  roots.forEach((root, i) => pen.badge(String(i + 1), ofFound(root), ROLE_COLOURS.best));
}

/** Lanes that start apart each have a mark in their own colour. */
export function paintStarts(pen: Pen, projection: Projection, runs: Runs): void {
  const { starts } = runs.description;
  for (const [lane, start] of starts.entries()) {
    const isShared = starts.filter((other) => String(other) === String(start)).length > 1;
    const colour = runs.isRace && !isShared ? laneColour(lane) : WHITE;
    pen.glyphs("square", [projection.toScreen(runs.place(start))], colour, 4.5);
  }
}

export function paintTrail(
  pen: Pen,
  projection: Projection,
  { trail }: Lane,
  colour: Rgb,
  width: number,
  hasDots = true,
): void {
  const points: Pair[] = [];
  for (let i = 0; i < trail.length; i += 2) {
    const point = projection.toScreen([Number(trail[i]), Number(trail[i + 1])]);
    const last = points.at(-1);
    // Thousands of steps within one pixel would be slow to draw and look no different.
    if (!last || !(length(between(last, point)) < 1)) points.push(point);
  }
  pen.faded(0.85, () => {
    pen.line(points, { colour, width });
    if (hasDots && points.length <= 150) pen.glyphs("disc", points, colour, 0.9 + 0.5 * width);
  });
}

/** Visits fade in this many steps, each of as many visits. */
const SHADES = 6;
const VISITS_PER_SHADE = 40;

export function paintVisits(pen: Pen, projection: Projection, { visits }: Lane, colour: Rgb): void {
  const points = pairs(visits).map(projection.toScreen);
  for (let age = SHADES - 1; age >= 0; age--) {
    const some = points.slice(age * VISITS_PER_SHADE, (age + 1) * VISITS_PER_SHADE);
    pen.faded(0.95 * 0.7 ** age, () => pen.glyphs("disc", some, colour, 2.8 - 0.15 * age));
  }
}
