// What a pen draws on: a canvas, or for export an SVG document.

import { type Rgb, css } from "./colours.js";
import type { Pair } from "./geometry.js";

export type Outline = Pick<Path2D, "moveTo" | "lineTo" | "arc" | "rect" | "closePath">;
export type Rectangle = [left: number, top: number, width: number, height: number];

export interface Paper<Path extends Outline = Outline> {
  outline(): Path;
  stroke(path: Path, colour: Rgb, opacity: number, width: number, dashes: number[]): void;
  /** Where parts of the path that wind opposite ways overlap, there is a hole. */
  fill(path: Path, colour: Rgb, opacity: number): void;
  /** Centred on `place`. */
  text(text: string, place: Pair, colour: Rgb, size: number, weight: number): void;
  image(picture: HTMLCanvasElement, where: Rectangle, opacity: number, isSmooth: boolean): void;
  clipped(path: Path, draw: () => void): void;
}

export class CanvasPaper implements Paper<Path2D> {
  constructor(private readonly context: CanvasRenderingContext2D) {
    context.lineJoin = context.lineCap = "round";
  }

  outline(): Path2D {
    return new Path2D();
  }

  stroke(path: Path2D, colour: Rgb, opacity: number, lineWidth: number, dashes: number[]): void {
    this.context.setLineDash(dashes);
    Object.assign(this.context, { strokeStyle: css(colour, opacity), lineWidth }).stroke(path);
    this.context.setLineDash([]);
  }

  fill(path: Path2D, colour: Rgb, opacity: number): void {
    Object.assign(this.context, { fillStyle: css(colour, opacity) }).fill(path);
  }

  text(text: string, place: Pair, colour: Rgb, size: number, weight: number): void {
    const look = {
      textAlign: "center",
      textBaseline: "middle",
      fillStyle: css(colour),
      font: `${weight} ${size}px system-ui, sans-serif`,
    };
    Object.assign(this.context, look).fillText(text, ...place);
  }

  image(picture: HTMLCanvasElement, where: Rectangle, opacity: number, isSmooth: boolean): void {
    this.context.save();
    Object.assign(this.context, {
      globalAlpha: opacity,
      imageSmoothingEnabled: isSmooth,
    }).drawImage(picture, ...where);
    this.context.restore();
  }

  clipped(path: Path2D, draw: () => void): void {
    this.context.save();
    this.context.clip(path);
    draw();
    this.context.restore();
  }
}
