// Where the runs lead, shown at once while something that decides them is dragged.

import type { Figure, Outcome, PathJob } from "#wasm";
import type { Runs } from "./runs.js";

/** The engine's share of a frame that also has new runs to set up and to draw. */
const WORK_MS = 4;

/** Each is x, y, x, y, … on the map. */
export interface WholePath {
  path: Float64Array;
  /** A sample of where a method that wanders has been. */
  visits: Float64Array;
}

export class WholePaths {
  /** One for each lane. Replaced, never changed. */
  paths: WholePath[] = [];
  /** How the narrated run ends, once that is known. */
  outcome: Outcome | undefined;
  private readonly job: PathJob;
  private isFinished = false;

  constructor(private readonly runs: Runs) {
    this.job = runs.engine.paths();
  }

  /** Does one frame's work, and says whether there is more to do. */
  tick(): boolean {
    const { job, runs } = this;
    if (this.isFinished) return false;
    this.isFinished = job.advance(WORK_MS);
    this.paths = runs.lanes.map((_, lane) => ({ path: job.path(lane), visits: job.visits(lane) }));
    this.outcome ??= job.outcome(runs.focus);
    return !this.isFinished;
  }

  convergence(): Figure {
    return this.job.convergence();
  }

  dispose(): void {
    this.job.free();
  }
}
