// A function of one variable, drawn as its graph.

import type { Viewport } from "#wasm";
import type { Runs } from "../model/runs.js";
import { GROUND, WHITE } from "./colours.js";
import { type Pair, type Projection, corners, mix, quantiles, spaced, span } from "./geometry.js";
import type { Pen } from "./pen.js";

const CURVE = [134, 208, 232];
/** A sum over many rows gets fewer samples, so that its graph takes no longer than this to draw. */
const MOST_OPERATIONS = 2e7;

function across(runs: Runs, x: Pair): Float64Array {
  const count = Math.max(24, Math.min(600, Math.floor(MOST_OPERATIONS / runs.description.cost)));
  return spaced(x, count);
}

/** The window over `x` that shows the graph. Poles are allowed to run off it. */
export function windowOnCurve(runs: Runs, x: Pair): Viewport {
  const quantile = quantiles(runs.engine.values(across(runs, x), 0));
  const bulk = quantile(0.9) - quantile(0.1);
  const low = Math.max(quantile(0), bulk > 0 ? quantile(0.1) - 3 * bulk : -Infinity, -1e300);
  const high = Math.min(quantile(1), bulk > 0 ? quantile(0.9) + 3 * bulk : Infinity, 1e300);
  const height = Math.max(high - low, 1e-12 * Math.abs(low)) || 1;
  return { x, y: [low - 0.18 * height, low + 1.1 * height] };
}

export function paintCurve(pen: Pen, projection: Projection, runs: Runs): void {
  const { area, viewport } = projection;
  const { engine, description } = runs;
  const xs = across(runs, viewport.x);
  const graph = (values: Float64Array): Pair[] =>
    Array.from(values).flatMap((value, i): Pair[] => {
      const point = projection.toScreen([Number(xs[i]), value]);
      // Across a pole the graph leaps from below the window to above it, and must not be joined.
      const isLeap = Math.abs(value - Number(values[i - 1])) > span(viewport.y);
      return isLeap ? [[NaN, NaN], point] : [point];
    });

  pen.fill(corners(area), GROUND, 1);
  description.inequalities.forEach((isInequality, i) =>
    paintConstraint(pen, area, engine.slacks(i, xs, 0), isInequality),
  );
  const zero = projection.toScreen([0, 0])[1];
  pen.faded(0.35, () =>
    pen.line(
      [
        [area.x[0], zero],
        [area.x[1], zero],
      ],
      { colour: WHITE, width: 0.8 },
    ),
  );
  description.equationColours.forEach((colour, i) =>
    pen.line(graph(engine.residualsAlong(i, xs, 0)), { colour, width: 1.6 }),
  );
  pen.line(graph(engine.values(xs, 0)), { colour: CURVE, width: 3 });
}

/** A line wherever the slack changes sign, and hatching where an inequality is broken. */
function paintConstraint(
  pen: Pen,
  area: Viewport,
  slacks: Float64Array,
  isInequality: boolean,
): void {
  const [broken, stripes, samples] = [pen.paper.outline(), pen.paper.outline(), slacks.length - 1];
  slacks.forEach((slack, i) => {
    const x = mix(...area.x, i / samples);
    if (isInequality && !(slack >= 0))
      broken.rect(x, area.y[0], span(area.x) / samples, span(area.y));
    if (i > 0 && slack >= 0 !== Number(slacks[i - 1]) >= 0)
      pen.line(
        [
          [x, area.y[0]],
          [x, area.y[1]],
        ],
        { colour: WHITE, width: 2 },
      );
  });

  for (let x = area.x[0]; x < area.x[1] + span(area.y); x += 9) {
    stripes.moveTo(x, area.y[0]);
    stripes.lineTo(x - span(area.y), area.y[1]);
  }
  pen.paper.clipped(broken, () => pen.paper.stroke(stripes, WHITE, 0.3, 1, []));
}
