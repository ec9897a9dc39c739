// Lines and symbols with a halo, in CSS pixels.

import type { Viewport } from "#wasm";
import { HALO, type Rgb, css } from "./colours.js";
import { type Pair, add, between, clip, isFinitePair, length, scaled } from "./geometry.js";

export type Glyph = "disc" | "ring" | "cross" | "diamond" | "star" | "square";

export interface Stroke {
  colour: Rgb;
  width: number;
  isDashed?: boolean;
}

export class Pen {
  private readonly reach: Viewport;

  /** `unit` is about 1 on a laptop, and grows with the map so that a hall can see. */
  constructor(
    readonly context: CanvasRenderingContext2D,
    area: Viewport,
    readonly unit: number,
  ) {
    this.reach = scaled(area, 1.2);
    context.lineJoin = context.lineCap = "round";
  }

  faded(opacity: number, draw: () => void): void {
    const before = this.context.globalAlpha;
    this.context.globalAlpha *= opacity;
    draw();
    this.context.globalAlpha = before;
  }

  /** A point that is not finite breaks the line. */
  line(points: Pair[], { colour, width, isDashed }: Stroke): void {
    // Canvases go wrong, or very slowly, on lines that reach millions of pixels away.
    const path = new Path2D();
    let end: Pair | undefined;
    for (let i = 1; i < points.length; i++) {
      const [from, to] = [points[i - 1], points[i]] as [Pair, Pair];
      const visible = isFinitePair(from) && isFinitePair(to) && clip(from, to, this.reach);
      if (!visible) continue;
      if (visible[0] !== end) path.moveTo(...visible[0]);
      path.lineTo(...(end = visible[1]));
    }
    this.context.setLineDash(isDashed ? [5 * this.unit, 6 * this.unit] : []);
    this.outline(path, colour, width * this.unit);
    this.context.setLineDash([]);
  }

  fill(points: Pair[], colour: Rgb, opacity: number): void {
    if (!points.every(isFinitePair)) return;
    this.context.beginPath();
    for (const point of points) this.context.lineTo(...point);
    this.context.fillStyle = css(colour, opacity);
    this.context.fill();
  }

  arrow(from: Pair, to: Pair, stroke: Stroke): void {
    const shaft = between(from, to);
    const head = Math.min((6 + 2.2 * stroke.width) * this.unit, 0.6 * length(shaft));
    if (!(head > 0.5)) return;
    const [dx, dy] = add([0, 0], shaft, head / length(shaft));
    const neck = add(to, [dx, dy], -1);
    this.line([from, neck], stroke);
    if (this.isInReach(to))
      this.solid(
        polygon([to, add(neck, [-dy, dx], 0.42), add(neck, [dy, -dx], 0.42)]),
        stroke.colour,
      );
  }

  glyphs(glyph: Glyph, places: Pair[], colour: Rgb, radius: number): void {
    const path = new Path2D();
    for (const place of places.filter((place) => this.isInReach(place))) {
      path.addPath(outlineOf(glyph, place, radius * this.unit));
    }
    if (glyph === "disc" || glyph === "star" || glyph === "square") this.solid(path, colour);
    else
      this.outline(path, colour, Math.min(glyph === "cross" ? 2.8 : 1.8, 0.5 * radius) * this.unit);
  }

  /** A numbered disc. */
  badge(text: string, [x, y]: Pair, colour: Rgb): void {
    if (!this.isInReach([x, y])) return;
    this.glyphs("disc", [[x, y]], colour, 7.5);
    Object.assign(this.context, {
      textAlign: "center",
      textBaseline: "middle",
      fillStyle: "rgb(9 16 30)",
    });
    this.context.font = `700 ${11 * this.unit}px system-ui, sans-serif`;
    this.context.fillText(text, x, y + 0.5);
  }

  private isInReach(place: Pair): boolean {
    return isFinitePair(place) && clip(place, place, this.reach) !== undefined;
  }

  private outline(path: Path2D, colour: Rgb, width: number): void {
    const halo = Math.min(2.2 * this.unit, 0.9 * width);
    for (const [strokeStyle, lineWidth] of [
      [HALO, width + halo],
      [css(colour), width],
    ] as const) {
      Object.assign(this.context, { strokeStyle, lineWidth }).stroke(path);
    }
  }

  private solid(path: Path2D, colour: Rgb): void {
    Object.assign(this.context, { strokeStyle: HALO, lineWidth: 2.6 * this.unit }).stroke(path);
    Object.assign(this.context, { fillStyle: css(colour) }).fill(path);
  }
}

function polygon(points: Pair[]): Path2D {
  const path = new Path2D();
  for (const point of points) path.lineTo(...point);
  path.closePath();
  return path;
}

function outlineOf(glyph: Glyph, [x, y]: Pair, radius: number): Path2D {
  const spokes = (count: number, reach: (spoke: number) => number, turn = 0): Pair[] =>
    Array.from({ length: count }, (_, spoke) => {
      const angle = (2 * Math.PI * (spoke + turn)) / count;
      return [x + reach(spoke) * Math.sin(angle), y - reach(spoke) * Math.cos(angle)];
    });
  if (glyph === "diamond") return polygon(spokes(4, () => radius));
  if (glyph === "square") return polygon(spokes(4, () => 1.2 * radius, 0.5));
  if (glyph === "star") return polygon(spokes(10, (spoke) => (spoke % 2 ? 0.45 : 1) * radius));

  const path = new Path2D();
  if (glyph === "cross") {
    for (const tip of spokes(4, () => 1.2 * radius, 0.5)) {
      path.moveTo(x, y);
      path.lineTo(...tip);
    }
  } else {
    path.arc(x, y, radius, 0, 2 * Math.PI);
  }
  return path;
}
