// The map: the landscape, the methods on it, and all that the user can do to it.

import type { MapRequest, Viewport } from "#wasm";
import { t } from "../messages/catalogue.js";
import { formatNumber } from "../messages/numbers.js";
import type { Presentation } from "../model/scene.js";
import type { Session } from "../model/session.js";
import type { Show } from "../model/show.js";
import { Backdrop } from "./backdrop.js";
import { Board } from "./board.js";
import { Camera } from "./camera.js";
import { WHITE } from "./colours.js";
import { paintCurve, windowOnCurve } from "./curve.js";
import { type Pair, Projection, around, between, length, middle, span } from "./geometry.js";
import { type Controls, listenForGestures, steer } from "./gestures.js";
import { Guess } from "./guess.js";
import type { Pen } from "./pen.js";
import { Performers } from "./performers.js";
import { paintBasins, paintBounds, paintLandmarks } from "./scenery.js";
import type { Surface } from "./surface.js";

/** What a view needs from the element that it is in. */
export interface Host {
  readonly isDark: boolean;
  readonly ownsWheel: boolean;
  /** Asks for another frame and for the panels to be brought up to date. */
  wake(): void;
  /** A part of the page that is loaded on demand. If it fails to arrive, the user is told. */
  fetch<Module>(loading: Promise<Module>): Promise<Module | undefined>;
}

/** A graph's camera only moves sideways. It is given this height to move in. */
const UNUSED_HEIGHT: Pair = [-1e-3, 1e-3];
const GRIP = 14;
const RADIANS_PER_PIXEL = 0.008;

export class MapView {
  readonly board: Board;
  readonly camera = new Camera();
  /** The turn and the tilt of the surface, while that is shown in the place of the map. */
  angles: Pair | undefined;
  /** What a click does. */
  clicks: "start" | "guess" | "nothing" = "start";
  guess: Guess | undefined;
  private readonly backdrop = new Backdrop();
  private readonly performers = new Performers();
  private surface: Surface | undefined;
  /** Of the flat map, and of what is on show. */
  private flat: Projection | undefined;
  private projection: Projection | undefined;
  private framed: { view: string; area: string; show?: Show } = { view: "", area: "" };
  /** A camera that a scene has asked for, which has to wait until the map has a size. */
  private wanted: Pick<Presentation, "camera"> | undefined;
  private hovered: Pair | undefined;
  private cursor: Pair | undefined;
  private isStirred = false;

  constructor(
    private readonly session: Session,
    private readonly host: Host,
  ) {
    this.board = new Board(() => host.wake());
    listenForGestures(this.board.element, this.controls);
  }

  /** The window that is in view, and its size in CSS pixels. */
  get view(): { viewport: Viewport; size: Pair } | undefined {
    const { viewport, area } = this.flat ?? {};
    return viewport && area && { viewport, size: [span(area.x), span(area.y)] };
  }

  get look(): Pick<Presentation, "camera" | "surface"> {
    return { camera: this.wanted ? this.wanted.camera : this.camera.setting, surface: this.angles };
  }

  set look({ camera, surface }: Pick<Presentation, "camera" | "surface">) {
    [this.wanted, this.angles] = [{ camera }, surface];
  }

  /** Draws one frame, and says whether another is needed. */
  tick(now: number, elapsedMs: number, isCalm: boolean): boolean {
    const { show, player, surveys } = this.session;
    const area = this.board.layOut(!show.isCurve);
    if (!area) return false;

    const hasMoved =
      this.performers.update(show, now, isCalm ? 0 : player.tweenMs) || this.isStirred;
    const [flat, dark, { ink }] = [
      this.aim(area, now, isCalm ? Infinity : elapsedMs),
      this.host.isDark,
      this.board,
    ];
    const pose = Array.from(show.best).filter((_, i) => !show.axes.includes(i));
    const sitter = {
      subject: [show.landscape, String(show.axes)],
      pose,
      dark,
      begin: (request: MapRequest) => show.stage.map(request),
    };
    if (show.isCurve) this.backdrop.clear();
    else this.backdrop.update(sitter, flat, ink.ratio, this.camera.isMoving);

    const paintGround = (pen: Pen): void => {
      if (show.isCurve) paintCurve(pen, flat, show);
      else this.backdrop.paint(pen, flat);
      if (surveys.basins) paintBasins(pen, flat, show, surveys.basins);
      paintBounds(pen, flat, show, dark);
    };
    const { shown } = this.backdrop;
    const sources = [show, flat, shown, surveys.basins];
    const angles = show.isCurve ? undefined : this.angles;
    if (angles && !this.surface) void this.loadSurface();
    const relief =
      angles &&
      shown &&
      this.surface?.of({
        flat,
        map: shown,
        angles,
        ink,
        names: show.axisNames,
        sources,
        paintGround,
      });
    const projection = (this.projection = relief?.projection ?? flat);

    const objective = t("story.objective");
    const drawing = {
      projection,
      titles: [show.axisNames[0], show.isCurve ? objective : show.axisNames[1], objective] as [
        string,
        string,
        string,
      ],
      map: shown?.job,
      lacksAxes: relief !== undefined,
      still: (pen: Pen): void => {
        (relief?.paint ?? paintGround)(pen);
        paintLandmarks(pen, projection, show, surveys.basins, surveys.roots?.roots ?? []);
      },
      moving: (pen: Pen): void => {
        this.performers.paint(pen, projection, show, now);
        this.guess?.paint(pen, projection);
        if (this.cursor) pen.glyphs("ring", [this.cursor], WHITE, 9);
      },
    };
    this.board.paint(drawing, [...sources, projection, surveys.roots], hasMoved);
    this.isStirred = false;
    return (
      this.performers.isMoving ||
      this.camera.isMoving ||
      this.backdrop.isBusy ||
      (angles !== undefined && !relief)
    );
  }

  readonly onKey = (event: KeyboardEvent): void => {
    const area = this.flat?.area;
    const cursor =
      area && steer(event, this.cursor ?? [middle(area.x), middle(area.y)], this.controls);
    if (!cursor) return;
    event.preventDefault();
    event.stopPropagation();
    this.moveCursor(this.pointAt(cursor) ? cursor : this.cursor);
  };

  moveCursor(cursor: Pair | undefined): void {
    [this.cursor, this.isStirred] = [cursor, true];
    this.controls.hover(cursor);
  }

  private async loadSurface(): Promise<void> {
    const module = await this.host.fetch(import("./surface.js"));
    if (module) this.surface ??= new module.Surface();
    else this.angles = undefined;
  }

  /** Moves the camera, and gives the projection for this frame: the same object if nothing changed. */
  private aim(area: Viewport, now: number, elapsedMs: number): Projection {
    const { show, player } = this.session;
    const [x, y] = show.onAxes(show.description.view);
    const [last, before] = [this.framed, this.camera.viewport];
    this.framed = {
      view: JSON.stringify([x, y, show.axisNames]),
      area: JSON.stringify(area),
      show,
    };
    const isReframed = this.framed.view !== last.view || this.framed.area !== last.area;
    if (isReframed) {
      const margin = show.isCurve ? 0.04 * span(x) : 0;
      const height = show.isCurve ? (UNUSED_HEIGHT.map((side) => side * span(x)) as Pair) : y;
      // A fit's parameters each have a unit of their own, so equal scales would mean nothing.
      const size: Pair | undefined =
        show.description.cost > 0 && !show.description.maximizes
          ? undefined
          : [span(area.x), span(area.y)];
      this.camera.frame(
        { x: [x[0] - margin, x[1] + margin], y: height },
        size,
        this.framed.view === last.view,
      );
    }
    if (this.wanted) this.camera.setting = this.wanted.camera;

    const places = this.performers.extent(this.camera.mode === "follow");
    this.camera.watch(
      around(show.isCurve ? places.map(([x]) => [x, 0]) : places),
      now,
      player.isPlaying,
    );
    this.camera.glide(isReframed || this.wanted ? Infinity : elapsedMs);
    this.wanted = undefined;

    const { viewport } = this.camera;
    const isSame =
      !isReframed &&
      viewport === before &&
      viewport.x === this.flat?.viewport.x &&
      show === last.show;
    if (!isSame || !this.flat)
      this.flat = new Projection(show.isCurve ? windowOnCurve(show, viewport.x) : viewport, area);
    return this.flat;
  }

  private readonly controls: Controls = {
    isOnStart: (place) => {
      const { show } = this.session;
      const start = this.projection?.toScreen(show.place(show.description.start));
      return this.clicks === "start" && start !== undefined && length(between(start, place)) < GRIP;
    },
    ownsWheel: () =>
      this.host.ownsWheel || this.board.element.closest(".map")?.matches(":focus") === true,
    choose: (place) => {
      const point = this.pointAt(place);
      if (point && this.clicks === "start") this.session.startAt(point);
      if (point && this.clicks === "guess" && this.projection)
        this.guess = new Guess(point, this.session, this.projection);
    },
    pan: (from, to) => {
      const [dx, dy] = between(from, to);
      if (this.angles && this.projection !== this.flat) {
        const tilt = Math.max(0.1, Math.min(Math.PI / 2, this.angles[1] + dy * RADIANS_PER_PIXEL));
        this.angles = [this.angles[0] + dx * RADIANS_PER_PIXEL, tilt];
      } else {
        this.camera.pan(between(this.onPlane(to), this.onPlane(from)));
      }
      this.host.wake();
    },
    zoom: (factor, centre) => {
      this.camera.zoom(factor, this.projection === this.flat ? this.onPlane(centre) : undefined);
      this.host.wake();
    },
    hover: (place) => {
      this.board.element.style.cursor = place && this.controls.isOnStart(place) ? "grab" : "";
      this.hovered = place && this.pointAt(place);
      this.host.wake();
    },
  };

  /** The point at a place, as the camera counts. */
  private onPlane(place: Pair): Pair {
    const [x, y] = this.flat?.toMap(place) ?? [0, 0];
    return [x, this.session.show.isCurve ? 0 : y];
  }

  private pointAt(place: Pair): Pair | undefined {
    return this.projection?.pointAt(place);
  }

  /** The point under the pointer and its value, in words. */
  get readout(): string {
    const point = this.hovered;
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
