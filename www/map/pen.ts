// Lines and symbols with a halo, in CSS pixels.

import type { Viewport } from "#wasm";
import { HALO, type Rgb } from "./colours.js";
import { type Pair, add, between, clip, isFinitePair, length, scaled } from "./geometry.js";
import type { Outline, Paper } from "./paper.js";

export type Glyph = "disc" | "ring" | "cross" | "diamond" | "star" | "square";

export interface Stroke {
  colour: Rgb;
  width: number;
  isDashed?: boolean;
}

const HALO_OPACITY = 0.82;
/** Beyond this many, symbols are plain specks, which are many times quicker to draw. */
const MOST_HALOED = 300;

export class Pen {
  /** Deep colours on a plain light ground need none. */
  hasHalo = true;
  private readonly reach: Viewport;
  private opacity = 1;

  /** `unit` is about 1 on a laptop, and grows with the type so that a hall can see. */
  constructor(
    readonly paper: Paper,
    area: Viewport,
    readonly unit: number,
  ) {
    this.reach = scaled(area, 1.2);
  }

  faded(opacity: number, draw: () => void): void {
    const before = this.opacity;
    this.opacity *= opacity;
    draw();
    this.opacity = before;
  }

  /** A point that is not finite breaks the line. */
  line(points: Pair[], { colour, width, isDashed }: Stroke): void {
    // Canvases go wrong, or very slowly, on lines that reach millions of pixels away.
    const path = this.paper.outline();
    let end: Pair | undefined;
    for (let i = 1; i < points.length; i++) {
      const [from, to] = [points[i - 1], points[i]] as [Pair, Pair];
      const visible = isFinitePair(from) && isFinitePair(to) && clip(from, to, this.reach);
      if (!visible) continue;
      if (visible[0] !== end) path.moveTo(...visible[0]);
      path.lineTo(...(end = visible[1]));
    }
    if (end)
      this.outline(path, colour, width * this.unit, isDashed ? [5 * this.unit, 6 * this.unit] : []);
  }

  fill(points: Pair[], colour: Rgb, opacity: number): void {
    if (points.every(isFinitePair))
      this.paper.fill(polygon(this.paper.outline(), points), colour, opacity * this.opacity);
  }

  arrow(from: Pair, to: Pair, stroke: Stroke): void {
    const shaft = between(from, to);
    const head = Math.min((6 + 2.2 * stroke.width) * this.unit, 0.6 * length(shaft));
    if (!(head > 0.5)) return;
    const [dx, dy] = add([0, 0], shaft, head / length(shaft));
    const neck = add(to, [dx, dy], -1);
    this.line([from, neck], stroke);
    const barbs = [to, add(neck, [-dy, dx], 0.42), add(neck, [dy, -dx], 0.42)];
    if (this.isInReach(to)) this.solid(polygon(this.paper.outline(), barbs), stroke.colour);
  }

  glyphs(glyph: Glyph, places: Pair[], colour: Rgb, radius: number): void {
    const [path, visible] = [this.paper.outline(), places.filter((place) => this.isInReach(place))];
    if (visible.length > MOST_HALOED) {
      if (this.hasHalo) this.specks(visible, HALO, radius * this.unit + 0.8);
      this.specks(visible, colour, radius * this.unit);
    } else if (visible.length > 0) {
      for (const place of visible) trace(path, glyph, place, radius * this.unit);
      if (glyph === "disc" || glyph === "star" || glyph === "square") this.solid(path, colour);
      else
        this.outline(
          path,
          colour,
          Math.min(glyph === "cross" ? 2.8 : 1.8, 0.5 * radius) * this.unit,
          [],
        );
    }
  }

  /** A numbered disc. */
  badge(text: string, [x, y]: Pair, colour: Rgb): void {
    if (!this.isInReach([x, y])) return;
    this.glyphs("disc", [[x, y]], colour, 7.5);
    this.paper.text(text, [x, y + 0.5], HALO, 11 * this.unit, 700);
  }

  private isInReach([x, y]: Pair): boolean {
    const { reach } = this;
    return x >= reach.x[0] && x <= reach.x[1] && y >= reach.y[0] && y <= reach.y[1];
  }

  private specks(places: Pair[], colour: Rgb, radius: number): void {
    const path = this.paper.outline();
    for (const [x, y] of places)
      path.rect(x - 0.8 * radius, y - 0.8 * radius, 1.6 * radius, 1.6 * radius);
    this.paper.fill(path, colour, this.opacity);
  }

  private outline(path: Outline, colour: Rgb, width: number, dashes: number[]): void {
    const halo = Math.min(2.2 * this.unit, 0.9 * width);
    if (this.hasHalo)
      this.paper.stroke(path, HALO, HALO_OPACITY * this.opacity, width + halo, dashes);
    this.paper.stroke(path, colour, this.opacity, width, dashes);
  }

  private solid(path: Outline, colour: Rgb): void {
    if (this.hasHalo)
      this.paper.stroke(path, HALO, HALO_OPACITY * this.opacity, 2.6 * this.unit, []);
    this.paper.fill(path, colour, this.opacity);
  }
}

export function polygon(path: Outline, [first, ...rest]: Pair[]): Outline {
  if (first) path.moveTo(...first);
  for (const point of rest) path.lineTo(...point);
  path.closePath();
  return path;
}

function trace(path: Outline, glyph: Glyph, [x, y]: Pair, radius: number): void {
  const spokes = (count: number, reach: (spoke: number) => number, turn = 0): Pair[] =>
    Array.from({ length: count }, (_, spoke) => {
      const angle = (2 * Math.PI * (spoke + turn)) / count;
      return [x + reach(spoke) * Math.sin(angle), y - reach(spoke) * Math.cos(angle)];
    });
  if (glyph === "diamond") {
    polygon(
      path,
      spokes(4, () => radius),
    );
  } else if (glyph === "square") {
    polygon(
      path,
      spokes(4, () => 1.2 * radius, 0.5),
    );
  } else if (glyph === "star") {
    polygon(
      path,
      spokes(10, (spoke) => (spoke % 2 ? 0.45 : 1) * radius),
    );
  } else if (glyph === "cross") {
    for (const tip of spokes(4, () => 1.2 * radius, 0.5)) {
      path.moveTo(x, y);
      path.lineTo(...tip);
    }
  } else {
    path.moveTo(x + radius, y);
    path.arc(x, y, radius, 0, 2 * Math.PI);
  }
}
