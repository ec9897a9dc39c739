// The map: a still layer with the landscape and axes, and a moving layer with the methods on it.

import { type Insets, type Viewport, drawAxes } from "#wasm";
import { t } from "../messages/catalogue.js";
import { formatNumber } from "../messages/numbers.js";
import type { Session } from "../model/session.js";
import type { Lane } from "../model/show.js";
import { Backdrop } from "./backdrop.js";
import { Camera } from "./camera.js";
import { inCanvasPixels, inkOf, prepare } from "./canvas.js";
import { paintCurve, windowOnCurve } from "./curve.js";
import { type Pair, Projection, around, between, clip, length, span } from "./geometry.js";
import { listenForGestures } from "./gestures.js";
import { Pen } from "./pen.js";
import { Performers } from "./performers.js";
import { paintBasins, paintBounds, paintLandmarks } from "./scenery.js";

/** What the map needs from the element that it is in. */
export interface MapHost {
  readonly isDark: boolean;
  readonly ownsWheel: boolean;
  /** Asks for another frame and for the panels to be brought up to date. */
  wake(): void;
}

/** A graph's camera only moves sideways. It is given this height to move in. */
const UNUSED_HEIGHT: Pair = [-1e-3, 1e-3];
const GRIP = 14;

export class MapView {
  readonly element = document.createElement("div");
  readonly camera = new Camera();
  /** The point under the pointer and its value, in words. */
  readout = "";
  private readonly still = document.createElement("canvas");
  private readonly moving = document.createElement("canvas");
  private readonly backdrop = new Backdrop();
  private readonly performers = new Performers();
  private size: Pair = [0, 0];
  private insets: Insets = { left: 0, right: 0, top: 0, bottom: 0 };
  private projection: Projection | undefined;
  private framed = { view: "", area: "" };
  /** Everything that each layer was last painted from. */
  private painted: { still: unknown[]; lanes?: Lane[] } = { still: [] };

  constructor(
    private readonly session: Session,
    private readonly host: MapHost,
  ) {
    this.element.className = "canvases";
    this.element.append(this.still, this.moving);
    new ResizeObserver(() => {
      this.size = [this.element.clientWidth, this.element.clientHeight];
      host.wake();
    }).observe(this.element);
    this.listen();
  }

  /** The window that is in view, and its size in CSS pixels. */
  get view(): { viewport: Viewport; size: Pair } | undefined {
    const { viewport, area } = this.projection ?? {};
    return viewport && area && { viewport, size: [span(area.x), span(area.y)] };
  }

  /** Draws one frame, and says whether another is needed. */
  tick(now: number, elapsedMs: number, isCalm: boolean): boolean {
    const { show, player, surveys } = this.session;
    const ratio = devicePixelRatio;
    const ink = inkOf(this.element, ratio);
    const area = this.layOut(ink.fontSize);
    if (!(span(area.x) > 20 && span(area.y) > 20)) return false;

    const hasMoved = this.performers.update(show, now, isCalm ? 0 : player.tweenMs);
    const projection = this.aim(area, now, isCalm ? Infinity : elapsedMs);
    const { isDark } = this.host;
    if (show.isCurve) this.backdrop.clear();
    const isRepainted =
      !show.isCurve && this.backdrop.update(show, projection, ratio, isDark, this.camera.isMoving);

    const sources = [show, projection, ratio, isDark, surveys.basins, surveys.roots];
    const isStale = isRepainted || sources.some((source, i) => source !== this.painted.still[i]);
    if (isStale) {
      const context = prepare(this.still, this.size, ratio);
      this.within(context, area, (pen) => {
        if (show.isCurve) paintCurve(pen, projection, show);
        else this.backdrop.paint(context, projection);
        if (surveys.basins) paintBasins(pen, projection, show, surveys.basins);
        paintBounds(pen, projection, show, isDark);
        paintLandmarks(pen, projection, show, surveys.basins, surveys.roots?.roots ?? []);
      });
      const titles: [string, string] = show.isCurve
        ? [show.axisNames[0], t("story.objective")]
        : show.axisNames;
      const layout = { ink, insets: this.insets, viewport: projection.viewport, titles };
      inCanvasPixels(context, () => {
        drawAxes(this.still, layout);
        this.backdrop.paintColourBar(this.still, layout);
      });
      this.painted.still = sources;
    }
    if (isStale || hasMoved) {
      this.within(prepare(this.moving, this.size, ratio), area, (pen) => {
        this.performers.paint(pen, projection, show, now);
      });
    }
    return this.performers.isMoving || this.camera.isMoving || this.backdrop.isBusy;
  }

  /** The plotted area, on whole device pixels so that the picture in it is not resampled. */
  private layOut(em: number): Viewport {
    const snap = (pixels: number): number =>
      Math.round(pixels * devicePixelRatio) / devicePixelRatio;
    const [width, height] = this.size;
    const right = this.session.show.isCurve ? 1.2 * em : 4.2 * em + 20;
    this.insets = {
      left: snap(4.6 * em),
      right: snap(right),
      top: snap(0.6 * em),
      bottom: snap(2.9 * em),
    };
    const { insets } = this;
    return {
      x: [insets.left, snap(width) - insets.right],
      y: [insets.top, snap(height) - insets.bottom],
    };
  }

  /** Moves the camera, and gives the projection for this frame: the same object if nothing changed. */
  private aim(area: Viewport, now: number, elapsedMs: number): Projection {
    const { show, player } = this.session;
    const [x, y] = show.onAxes(show.description.view);
    const framed = { view: JSON.stringify([x, y, show.axisNames]), area: JSON.stringify(area) };
    const isNewView = framed.view !== this.framed.view;
    const isReframed = isNewView || framed.area !== this.framed.area;
    if (isReframed) {
      const margin = show.isCurve ? 0.04 * span(x) : 0;
      const view = {
        x: [x[0] - margin, x[1] + margin] as Pair,
        y: show.isCurve ? (UNUSED_HEIGHT.map((side) => side * span(x)) as Pair) : y,
      };
      this.camera.frame(view, [span(area.x), span(area.y)], !isNewView);
    }
    this.framed = framed;

    const places = this.performers.extent(this.camera.mode === "follow");
    const before = this.camera.viewport;
    this.camera.watch(
      around(show.isCurve ? places.map(([x]) => [x, 0]) : places),
      now,
      player.isPlaying,
    );
    this.camera.glide(isReframed ? Infinity : elapsedMs);

    const { viewport } = this.camera;
    const isSame =
      !isReframed &&
      viewport === before &&
      viewport.x === this.projection?.viewport.x &&
      show === this.painted.still[0];
    if (!isSame || !this.projection) {
      this.projection = new Projection(
        show.isCurve ? windowOnCurve(show, viewport.x) : viewport,
        area,
      );
    }
    return this.projection;
  }

  private within(
    context: CanvasRenderingContext2D,
    area: Viewport,
    paint: (pen: Pen) => void,
  ): void {
    context.save();
    context.beginPath();
    context.rect(area.x[0], area.y[0], span(area.x), span(area.y));
    context.clip();
    paint(
      new Pen(
        context,
        area,
        Math.max(0.85, Math.min(1.6, Math.sqrt(span(area.x) * span(area.y)) / 500)),
      ),
    );
    context.restore();
  }

  private listen(): void {
    const { session, camera, host } = this;
    const isOnStart = (place: Pair): boolean => {
      const start = this.projection?.toScreen(session.show.place(session.show.description.start));
      return start !== undefined && length(between(start, place)) < GRIP;
    };
    const onMap = (place: Pair): Pair => {
      const [x, y] = this.projection?.toMap(place) ?? [0, 0];
      return [x, session.show.isCurve ? 0 : y];
    };
    listenForGestures(this.element, {
      isOnStart,
      ownsWheel: () => host.ownsWheel || this.element.closest(".map")?.matches(":focus") === true,
      setStart: (place) => {
        const point = this.pointAt(place);
        if (point) session.startAt(point);
      },
      pan: (from, to) => {
        camera.pan(between(onMap(to), onMap(from)));
        host.wake();
      },
      zoom: (factor, centre) => {
        camera.zoom(factor, onMap(centre));
        host.wake();
      },
      hover: (place) => {
        this.element.style.cursor = place && isOnStart(place) ? "grab" : "";
        this.readout = this.describe(place && this.pointAt(place));
        host.wake();
      },
    });
  }

  /** The point at a place on the canvas, with no more digits than a pixel can tell. */
  private pointAt(place: Pair): Pair | undefined {
    const { projection } = this;
    if (!projection || !clip(place, place, projection.area)) return undefined;
    const round = (value: number, side: "x" | "y"): number => {
      const decade =
        10 **
        Math.floor(Math.log10((2 * span(projection.viewport[side])) / span(projection.area[side])));
      return Number((Math.round(value / decade) * decade).toPrecision(15));
    };
    const [x, y] = projection.toMap(place);
    return [round(x, "x"), round(y, "y")];
  }

  private describe(point: Pair | undefined): string {
    if (!point) return "";
    const { show } = this.session;
    const [[x, y], [across, up]] = [show.axisNames, point.map((value) => formatNumber(value, 15))];
    const values = {
      x,
      y,
      across: String(across),
      up: String(up),
      value: formatNumber(show.valueAt(...point), 6),
    };
    return t(show.isCurve ? "map.curve-readout" : "map.readout", values);
  }
}
