// A floor plan: its walls, its measurements, and the signal over it. The access point can be dragged.

import { type TemplateResult, html } from "lit";
import { live } from "lit/directives/live.js";
import type { FloorPlan, MapRequest } from "#wasm";
import { ContourLayer } from "../map/contour-layer.js";
import { Plot } from "../map/plot.js";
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
  private readonly plot: Plot;
  private readonly contourLayer = new ContourLayer();
  private readonly camera = new Camera();
  private showsReception = true;
  private planned: { lanes: unknown; plan: FloorPlan } | undefined;
  private framed: { shape: string; projection: Projection } | undefined;

  constructor(
    private readonly session: Session,
    private readonly host: Host,
  ) {
    this.plot = new Plot(() => host.wake());
    const isOnStart = (place: Pair): boolean =>
      !!this.framed &&
      length(between(this.framed.projection.toScreen(this.plan.source), place)) < GRIP;
    listenForGestures(this.plot.element, {
      grab: (place) => (isOnStart(place) ? (to) => this.moveSource(to, "source") : undefined),
      release: () => session.history.endGesture(),
      choose: (place) => this.moveSource(place),
      hover: (place) =>
        (this.plot.element.style.cursor = place && isOnStart(place) ? "grab" : "crosshair"),
      // The whole floor is always in view.
      pan: () => undefined,
      zoom: () => undefined,
      ownsWheel: () => false,
    });
  }

  private get plan(): FloorPlan {
    const { lanes, engine } = this.session.runs;
    if (this.planned?.lanes !== lanes)
      this.planned = { lanes, plan: engine.floorPlan() as FloorPlan };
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
        ${this.plot.element}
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
    const area = this.plot.layOut(true);
    if (!area) return false;
    const [{ runs }, { plan, showsReception }] = [this.session, this];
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
    const begin = (request: MapRequest): ReturnType<typeof runs.engine.map> =>
      runs.engine.floorMap(request, showsReception);
    const source = {
      subject: [runs.landscape, showsReception],
      slice: showsReception && String(runs.best),
      dark: this.host.isDark,
      begin,
    };
    this.contourLayer.update(source, projection, this.plot.ink.ratio, false);

    const place = ([x, y]: number[]): Pair => projection.toScreen([Number(x), Number(y)]);
    const still = (pen: Pen): void => {
      this.contourLayer.paint(pen, projection);
      pen.line(
        plan.walls.flatMap((wall) => [place(wall), place(wall.slice(2)), [NaN, NaN]]),
        { colour: WHITE, width: 2.2 },
      );
      pen.glyphs("ring", plan.measurements.map(place), WHITE, 2);
      pen.glyphs("ring", [place(plan.source)], ROLE_COLOURS.current, 12);
      pen.glyphs("disc", [place(plan.source)], ROLE_COLOURS.current, 6);
    };
    const titles: [string, string, string] = ["x (m)", "y (m)", showsReception ? "P" : "dBm"];
    this.plot.paint(
      { projection, titles, map: this.contourLayer.shown?.job, still, moving: () => undefined },
      [this.contourLayer.shown, plan, projection],
      false,
    );
    return this.contourLayer.isBusy;
  }

  /** Moving the access point makes its place the problem, and the place chosen the start. */
  private moveSource(place: Pair, gesture?: string): void {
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
    }, gesture);
  }
}
