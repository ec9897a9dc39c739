// Tables and trees beside the map. Their code is fetched when a step first has one.

import { nothing } from "lit";
import type { diagram } from "../diagrams/diagrams.js";
import type { Host } from "../model/host.js";
import type { Runs } from "../model/runs.js";

/** A table with more columns than this is given more room. */
const NARROW = 7;

export class Diagrams {
  /** Whether a step has a diagram that cannot be drawn yet. */
  isLoading = false;
  /** Once a run has had more room it keeps it, so that the map does not change size in mid-play. */
  private readonly widened = new WeakSet<Runs>();
  private draw: typeof diagram | undefined;
  private loading: Promise<void> | undefined;

  constructor(private readonly host: Host) {}

  render(runs: Runs): unknown {
    const { method, diagrams } = runs.narrated;
    if (diagrams.some((shape) => shape.kind === "table" && shape.columns.length > NARROW))
      this.widened.add(runs);
    if (diagrams.length > 0) this.loading ??= this.load();
    return diagrams.map((shape) => this.draw?.(method, shape, this.widened.has(runs)) ?? nothing);
  }

  private async load(): Promise<void> {
    this.isLoading = true;
    this.draw = (await this.host.fetch(import("../diagrams/diagrams.js")))?.diagram;
    this.isLoading = false;
    this.host.wake();
  }
}
