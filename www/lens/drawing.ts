// The lens on the map: the way downhill, the Hessian's axes, and the cone of the active normals.

import { polygonHull } from "d3-polygon";
import type { LensReading } from "#wasm";
import { HALO, ROLE_COLOURS, type Rgb, WHITE } from "../map/colours.js";
import { type Pair, type Projection, add, length, mixPairs } from "../map/geometry.js";
import type { Pen } from "../map/pen.js";
import type { Runs } from "../model/runs.js";

/** In pen units. */
export const RADIUS = 62;
export const COLOURS = {
  slope: ROLE_COLOURS.current,
  curvature: [128, 214, 255],
  normal: ROLE_COLOURS.accepted,
} satisfies Record<string, Rgb>;

/** The share of the radius that the shorter axis keeps, however steep it is. */
const SHORTEST_AXIS = 0.06;

export function paintLens(
  pen: Pen,
  projection: Projection,
  runs: Runs,
  reading: LensReading,
  showsCone: boolean,
): void {
  const [centre, radius] = [projection.toScreen(runs.place(reading.point)), RADIUS * pen.unit];
  /** A direction of the problem, at some share of the radius on the screen. */
  const towards = (direction: Pair, share = 1): Pair => {
    const onScreen = projection.vector(direction);
    return add(centre, onScreen, (share * radius) / length(onScreen));
  };
  const rim = Array.from({ length: 65 }, (_, i) =>
    add(centre, [Math.cos((i * Math.PI) / 32), Math.sin((i * Math.PI) / 32)], radius),
  );
  pen.fill(rim, HALO, 0.4);
  pen.line(rim, { colour: WHITE, width: 1.5 });

  if (runs.isCurve) paintTangentAndChord(pen, projection, runs, reading);
  else {
    const normals = (reading.kkt?.active ?? []).flatMap(({ normal, isEquality }) => {
      const outward = runs.onAxes(normal);
      return isEquality ? [outward, add([0, 0], outward, -1)] : [outward];
    });
    if (showsCone)
      paintCone(
        pen,
        centre,
        normals.map((normal) => towards(normal, 0.8)),
      );
    else paintAxes(pen, reading, towards);
    // What is left of a gradient that has vanished points nowhere.
    const hasVanished =
      reading.kkt?.stationary && reading.kkt.active.every(({ multiplier }) => multiplier === 0);
    const sign = runs.description.maximizes ? 1 : -1;
    const downhill = add([0, 0], runs.onAxes(reading.gradient), sign);
    if (!hasVanished)
      pen.arrow(centre, towards(downhill, 1.25), { colour: COLOURS.slope, width: 3 });
  }
  pen.glyphs("disc", [centre], WHITE, 4);
}

/** Each is as long as the model's contour is wide that way, and dashed if it curves down. */
function paintAxes(
  pen: Pen,
  { axes }: LensReading,
  towards: (direction: Pair, share: number) => Pair,
): void {
  const gentlest = Math.min(...axes.map(([, curvature]) => Math.abs(curvature)));
  for (const [direction, curvature] of axes) {
    const share =
      curvature === 0 ? 1 : Math.max(SHORTEST_AXIS, Math.sqrt(gentlest / Math.abs(curvature)));
    const ends = [towards(direction, share), towards(direction, -share)];
    pen.line(ends, { colour: COLOURS.curvature, width: 2.6, isDashed: curvature < 0 });
  }
}

function paintCone(pen: Pen, centre: Pair, tips: Pair[]): void {
  const onArc = (point: Pair): Pair => {
    const ray = add(point, centre, -1);
    return add(centre, ray, (RADIUS * pen.unit) / length(ray));
  };
  const between = tips.flatMap((a, i) =>
    tips.slice(0, i).flatMap((b) => Array.from({ length: 25 }, (_, k) => mixPairs(a, b, k / 24))),
  );
  const arc = between.filter((point) => length(add(point, centre, -1)) > 1e-3).map(onArc);
  pen.fill(polygonHull([centre, ...arc]) ?? [], COLOURS.normal, 0.35);
  // They are broad, so that one still shows when the slope lies along it.
  for (const tip of tips) pen.arrow(centre, tip, { colour: COLOURS.normal, width: 6 });
}

function paintTangentAndChord(
  pen: Pen,
  projection: Projection,
  runs: Runs,
  reading: LensReading,
): void {
  const here = runs.place(reading.point);
  const tangent = projection.viewport.x.map((x): Pair => [
    x,
    here[1] + Number(reading.gradient[0]) * (x - here[0]),
  ]);
  pen.line(tangent.map(projection.toScreen), { colour: COLOURS.slope, width: 2 });
  const chord = [runs.place(runs.description.start), here];
  pen.line(chord.map(projection.toScreen), { colour: COLOURS.curvature, width: 2 });
}
