// "Predict the next move": the student's guess at a trial, and how near it came.

import { t } from "../messages/catalogue.js";
import type { Session } from "../model/session.js";
import { ROLE_COLOURS } from "./colours.js";
import { type Pair, type Projection, between, length, span } from "./geometry.js";
import type { Pen } from "./pen.js";

/** As shares of the map's width. */
const VERDICTS = [
  [0.025, "exact"],
  [0.08, "near"],
  [Infinity, "far"],
] as const;

export class Guess {
  private readonly actual: Pair | undefined;
  private readonly moment: unknown;
  private readonly miss: number;

  /** Making a guess plays the move that it is about. */
  constructor(
    private readonly place: Pair,
    private readonly session: Session,
    { toScreen, area }: Projection,
  ) {
    session.act(({ player }) => player.nextTrial());
    const { runs } = session;
    const { point } = runs.narrated.step;
    this.actual = point && runs.place(Object.values(point));
    this.moment = runs.lanes;
    this.miss = this.actual
      ? length(between(toScreen(place), toScreen(this.actual))) / span(area.x)
      : NaN;
  }

  get isCurrent(): boolean {
    return this.actual !== undefined && this.moment === this.session.runs.lanes;
  }

  get verdict(): string {
    return t(`predict.${VERDICTS.find(([limit]) => this.miss <= limit)?.[1] ?? "far"}`);
  }

  paint(pen: Pen, { toScreen }: Projection): void {
    if (!this.actual || !this.isCurrent) return;
    pen.line([this.place, this.actual].map(toScreen), {
      colour: ROLE_COLOURS.trial,
      width: 1.6,
      isDashed: true,
    });
    pen.badge("?", toScreen(this.place), ROLE_COLOURS.trial);
  }
}
