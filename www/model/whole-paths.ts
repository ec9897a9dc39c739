// Where the runs lead, shown at once while something that decides them is dragged.

import type { Outcome, PathJob } from "#wasm";
import type { Runs } from "./runs.js";

/** The engine's share of a frame that also has new runs to set up and to draw. */
const WORK_MS = 4;

export class WholePaths {
  /** For each lane, x, y, x, y, … on the map. Replaced, never changed. */
  paths: Float64Array[] = [];
  /** How the narrated run ends, once that is known. */
  outcome: Outcome | undefined;
  private job: PathJob | undefined;

  constructor(private readonly runs: Runs) {
    this.job = runs.engine.paths();
  }

  /** Does one frame's work, and says whether there is more to do. */
  tick(): boolean {
    const { job, runs } = this;
    if (!job) return false;
    const isFinished = job.advance(WORK_MS);
    this.paths = runs.lanes.map((_, lane) => job.path(lane));
    this.outcome ??= job.outcome(runs.focus);
    if (isFinished) this.dispose();
    return !isFinished;
  }

  dispose(): void {
    this.job?.free();
    this.job = undefined;
  }
}
