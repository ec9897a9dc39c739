// A floor plan: its walls, its measurements, and the signal over it. The access point can be dragged.

import { type TemplateResult, html } from "lit";
import { live } from "lit/directives/live.js";
import type { FloorPlan, MapRequest } from "#wasm";
import { Backdrop } from "../map/backdrop.js";
import { Board } from "../map/board.js";
import { Camera } from "../map/camera.js";
import { ROLE_COLOURS, WHITE } from "../map/colours.js";
import { type Pair, Projection, between, length, scaled, span } from "../map/geometry.js";
import { listenForGestures } from "../map/gestures.js";
import type { Pen } from "../map/pen.js";
import { t } from "../messages/catalogue.js";
import type { Host } from "../model/host.js";
import type { Session } from "../model/session.js";
import type { Entry } from "../panels/legend.js";

const GRIP = 18;

export class FloorView {
  private readonly board: Board;
  private readonly backdrop = new Backdrop();
  private readonly camera = new Camera();
  private showsReception = true;
  private planned: { lanes: unknown; plan: FloorPlan } | undefined;
  private framed: { shape: string; projection: Projection } | undefined;

  constructor(
    private readonly session: Session,
    private readonly host: Host,
  ) {
    this.board = new Board(() => host.wake());
    const isOnStart = (place: Pair): boolean =>
      !!this.framed &&
      length(between(this.framed.projection.toScreen(this.plan.source), place)) < GRIP;
    listenForGestures(this.board.element, {
      isOnStart,
      choose: (place) => this.moveSource(place),
      hover: (place) =>
        (this.board.element.style.cursor = place && isOnStart(place) ? "grab" : "crosshair"),
      // The whole floor is always in view.
      pan: () => undefined,
      zoom: () => undefined,
      ownsWheel: () => false,
    });
  }

  private get plan(): FloorPlan {
    const { lanes, stage } = this.session.show;
    if (this.planned?.lanes !== lanes)
      this.planned = { lanes, plan: stage.floorPlan() as FloorPlan };
    return this.planned.plan;
  }

  render(): TemplateResult {
    const layer = (isReception: boolean, name: string): TemplateResult =>
      html`<label
        ><input
          type="radio"
          name="layer"
          .checked=${live(isReception === this.showsReception)}
          @change=${() => this.session.act(() => (this.showsReception = isReception))}
        />${t(name)}</label
      >`;
    return html`
      <div class="segments" role="radiogroup" aria-label=${t("floor.layer")}>
        ${layer(true, "floor.reception")}${layer(false, "floor.expansion")}
      </div>
      <div
        class="data-plot floor"
        role="img"
        aria-label=${t("floor.label")}
        title=${t("floor.hint")}
      >
        ${this.board.element}
      </div>
    `;
  }

  legend(): Entry[] {
    return [
      { name: t("floor.source"), symbol: "disc", colour: ROLE_COLOURS.current },
      { name: t("floor.measurement"), symbol: "small-ring", colour: WHITE },
    ];
  }

  tick(): boolean {
    const area = this.board.layOut(true);
    if (!area) return false;
    const [{ show }, { plan, showsReception }] = [this.session, this];
    const shape = JSON.stringify([area, plan.extent]);
    if (this.framed?.shape !== shape) {
      this.camera.frame(
        scaled({ x: plan.extent[0], y: plan.extent[1] }, 1.04),
        [span(area.x), span(area.y)],
        false,
      );
      this.framed = { shape, projection: new Projection(this.camera.viewport, area) };
    }
    const { projection } = this.framed;
    const begin = (request: MapRequest): ReturnType<typeof show.stage.map> =>
      show.stage.floorMap(request, showsReception);
    const sitter = {
      subject: [show.landscape, showsReception],
      pose: showsReception && String(show.best),
      dark: this.host.isDark,
      begin,
    };
    this.backdrop.update(sitter, projection, this.board.ink.ratio, false);

    const place = ([x, y]: number[]): Pair => projection.toScreen([Number(x), Number(y)]);
    const still = (pen: Pen): void => {
      this.backdrop.paint(pen, projection);
      pen.line(
        plan.walls.flatMap((wall) => [place(wall), place(wall.slice(2)), [NaN, NaN]]),
        { colour: WHITE, width: 2.2 },
      );
      pen.glyphs("ring", plan.measurements.map(place), WHITE, 2);
      pen.glyphs("ring", [place(plan.source)], ROLE_COLOURS.current, 12);
      pen.glyphs("disc", [place(plan.source)], ROLE_COLOURS.current, 6);
    };
    const titles: [string, string, string] = ["x (m)", "y (m)", showsReception ? "P" : "dBm"];
    this.board.paint(
      { projection, titles, map: this.backdrop.shown?.job, still, moving: () => undefined },
      [this.backdrop.shown, plan, projection],
      false,
    );
    return this.backdrop.isBusy;
  }

  /** Moving the access point makes its place the problem, and the place chosen the start. */
  private moveSource(place: Pair): void {
    const point = this.framed?.projection.pointAt(place);
    const [x, y] = this.plan.extent.map(([low, high], side) =>
      Math.max(low, Math.min(high, Number(point?.[side]))),
    );
    if (!point) return;
    this.showsReception = true;
    this.session.edit((draft) => {
      draft.forget("start.");
      draft.set(["settings", "task"], "place");
      draft.set(["start"], { x, y });
    });
  }
}
