// All that the Fit view adds to the workbench. It is fetched when a scenario first has data.

import { html, nothing } from "lit";
import { t } from "../messages/catalogue.js";
import type { Host } from "../model/host.js";
import type { Session } from "../model/session.js";
import type { Entry } from "../panels/legend.js";
import { CopyBar } from "./copy-bar.js";
import { DataView } from "./data-view.js";
import { estimates } from "./estimates.js";
import { FloorView } from "./floor-view.js";
import { modelDrawer, studySettings } from "./model-drawer.js";
import { ModelMenu } from "./model-menu.js";
import { SeriesView } from "./series-view.js";
import { TablePanel } from "./table-panel.js";

/** The picture beside the map. */
interface Companion {
  render(): unknown;
  legend(): Entry[];
  /** Draws one frame, and says whether another is needed. */
  tick(now: number, isCalm: boolean): boolean;
}

export class Fit {
  private readonly data: TablePanel;
  private readonly walls: TablePanel;
  private readonly modelMenu: ModelMenu;
  private readonly copyBar: CopyBar;
  /** By the study, or by "model". They are kept, so that none is left holding the engine's memory. */
  private readonly companions = new Map<string, Companion>();

  constructor(
    private readonly session: Session,
    private readonly host: Host,
  ) {
    this.data = new TablePanel(session, "data");
    this.walls = new TablePanel(session, "walls");
    this.modelMenu = new ModelMenu(session);
    this.copyBar = new CopyBar(session);
  }

  /** A loss that is typed with `sum` has none. */
  get companion(): Companion | undefined {
    const { model, study, walls } = this.session.runs.description.texts;
    const kind = study ?? (model && "model");
    if (kind && !this.companions.has(kind)) {
      const View = model ? DataView : walls ? FloorView : SeriesView;
      this.companions.set(kind, new View(this.session, this.host));
    }
    return kind ? this.companions.get(kind) : undefined;
  }

  open(file: File): Promise<void> {
    return this.data.input.open(file);
  }

  fields(): unknown {
    const { walls } = this.session.runs.description.texts;
    const { companion } = this;
    return [
      this.modelMenu.render(companion instanceof DataView ? companion.layout.usual : []),
      studySettings(this.session).inSight,
      this.data.render(),
      walls ? this.walls.render() : nothing,
    ];
  }

  drawers(): unknown {
    const { study } = this.session.runs.description.texts;
    return [
      this.data.drawer(),
      study ? studySettings(this.session).folded : modelDrawer(this.session),
    ];
  }

  results(): unknown {
    const { session, companion } = this;
    const skip = (): void => session.act(({ player }) => player.scrub(Infinity));
    if (!session.runs.narrated.outcome)
      return html`<button class="link" @click=${skip}>${t("fit.skip")}</button>`;
    return estimates(session, companion instanceof DataView ? companion : undefined, this.copyBar);
  }
}
