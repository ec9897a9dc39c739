// A small chart. The engine draws it; this gives it its canvas and its caption.

import { type TemplateResult, html } from "lit";
import type { Figure } from "#wasm";
import { inCanvasPixels, inkOf, prepare } from "../map/canvas.js";
import type { Rgb } from "../map/colours.js";
import { t } from "../messages/catalogue.js";
import { haveChanged } from "../model/change.js";

/** While its data keep changing, a chart is drawn no more often than this. */
const REDRAW_MS = 120;

export class Chart {
  private readonly canvas = document.createElement("canvas");
  private readonly holder = document.createElement("div");
  private drawnFrom: unknown[] = [];
  private size = [0, 0] as [number, number];
  private drawnAt = -Infinity;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly name: string,
    private readonly wake: () => void,
  ) {
    this.holder.className = "canvases";
    this.holder.append(this.canvas);
    new ResizeObserver(() => {
      this.size = [this.holder.clientWidth, this.holder.clientHeight];
      wake();
    }).observe(this.holder);
  }

  /** Whether a newer picture is waiting for its turn. */
  get isBehind(): boolean {
    return this.timer !== undefined;
  }

  render(key?: unknown): TemplateResult {
    const title = t(`chart.${this.name}`);
    return html`<figure class="chart ${this.name}" aria-label=${title}>
      <figcaption><span>${title}</span>${key}</figcaption>
      ${this.holder}
    </figure>`;
  }

  /** Draws again only if any of `sources`, the size or the look has changed. */
  draw(
    sources: unknown[],
    make: () => Figure | undefined,
    colours: Rgb[],
    titles: [string, string],
  ): void {
    // The engine's charts are drawn to whole pixels, so they need fine ones to look smooth.
    const ratio = devicePixelRatio * Math.ceil(2 / devicePixelRatio);
    const all = [...sources, this.size, ratio, String([colours, titles])];
    if (this.size[0] < 60 || this.size[1] < 40 || !haveChanged(all, this.drawnFrom)) return;
    const wait = this.drawnAt + REDRAW_MS - performance.now();
    if (wait > 0) {
      this.timer ??= setTimeout(() => {
        this.timer = undefined;
        this.wake();
      }, wait);
      return;
    }

    [this.drawnFrom, this.drawnAt] = [all, performance.now()];
    const [context, figure] = [prepare(this.canvas, this.size, ratio), make()];
    this.holder.dataset.empty = figure ? "" : t(`chart.no-${this.name}`);
    inCanvasPixels(context, () =>
      figure?.draw(this.canvas, { ink: inkOf(this.holder, ratio), colours, titles }),
    );
    figure?.free();
  }
}
