// The whole playground, once the engine has loaded: its state, its views and their layout.

import { type TemplateResult, html, nothing } from "lit";
import { type MapHost, MapView } from "./map/map-view.js";
import { t } from "./messages/catalogue.js";
import { Session } from "./model/session.js";
import { Charts } from "./panels/charts.js";
import { Legend } from "./panels/legend.js";
import { mapTools } from "./panels/map-tools.js";
import { methodPanel } from "./panels/methods.js";
import { limitsDrawer, optionsDrawer } from "./panels/options.js";
import { playbackPanel } from "./panels/playback.js";
import { problemPanel, regionDrawer } from "./panels/problem.js";
import { raceTable } from "./panels/race.js";
import { findings } from "./panels/results.js";
import { narration, pseudocode } from "./panels/story.js";

export class Workbench {
  readonly session: Session;
  private readonly map: MapView;
  private readonly charts: Charts;
  private readonly legend = new Legend();
  /** Whether the map has yet to catch up with the moment that is being shown. */
  private isDrawing = true;

  constructor(private readonly host: MapHost) {
    const wake = (): void => {
      this.isDrawing = true;
      host.wake();
    };
    this.session = new Session(wake);
    this.map = new MapView(this.session, host);
    this.charts = new Charts(this.session, wake);
  }

  /** Does one frame's work, and says whether there is more to do. */
  tick(now: number, elapsedMs: number, isCalm: boolean): boolean {
    const isWorking = this.session.tick(elapsedMs);
    this.isDrawing = this.map.tick(now, elapsedMs, isCalm) || this.session.player.isSeeking;
    this.charts.draw(this.host.isDark);
    return isWorking || this.isDrawing;
  }

  render(): TemplateResult {
    const { session, map } = this;
    const { show } = session;
    const [x, y] = show.axisNames;
    return html`
      <section class="stage" aria-label=${t("map.region")}>
        ${mapTools(session, map)}
        <div
          class="map"
          role="img"
          tabindex="0"
          aria-busy=${this.isDrawing}
          aria-label=${t(show.isCurve ? "map.curve-label" : "map.label", { x, y })}
        >
          ${map.element}
        </div>
        ${this.legend.render(session)} ${playbackPanel(session)}
      </section>
      <section
        class="story ${show.isRace ? "racing" : ""}"
        tabindex="0"
        aria-label=${t("story.region")}
      >
        ${show.isRace ? raceTable(session) : nothing} ${narration(session)} ${findings(session)}
        ${show.isRace ? html`${this.charts.render()}${pseudocode(session)}` : html`${pseudocode(session)}${this.charts.render()}`}
      </section>
      <section class="controls" aria-label=${t("problem.region")}>
        ${problemPanel(session)} ${methodPanel(session)}
        <div>${optionsDrawer(session)} ${regionDrawer(session)} ${limitsDrawer(session)}</div>
      </section>
    `;
  }
}
