// Moving through the runs: playing, stepping and scrubbing.

import type { Clock } from "#wasm";
import type { Runs } from "./runs.js";

/** In moves, or for a race in evaluations, each second. */
export const SPEEDS = [1, 2, 5, 15, 50, 200, 1_000, 10_000, Infinity];
export const DEFAULT_SPEED = 2;

/** The engine's share of one frame. */
const WORK_MS = 7;
const STEP_TWEEN_MS = 550;
const SCRUB_TWEEN_MS = 90;

export class Player {
  /** In moves; in a race, in evaluations. It runs ahead of the picture while a seek is under way. */
  position = 0;
  isPlaying = false;
  /** How long the change to the moment now shown should take. */
  tweenMs = 0;
  private seeking: { clock: Clock; at: number } | undefined;
  /** The fraction of a move that playing has earned but not yet made. */
  private credit = 0;

  constructor(
    private readonly runs: Runs,
    public speed: number,
  ) {}

  /** The last position that is known to exist. */
  get length(): number {
    const { steps, effort, finished } = this.runs.extent;
    // A race has one more, in which even the slowest method has stopped.
    return this.runs.isRace ? effort + Number(finished) : steps;
  }

  get isAtEnd(): boolean {
    return this.runs.extent.finished && this.position >= this.length;
  }

  /** Where the scrubber stands. The position may be a wish that lies beyond the known length. */
  get shownPosition(): number {
    return Math.min(this.position, this.length);
  }

  get isSeeking(): boolean {
    return this.seeking !== undefined;
  }

  toggle(): void {
    if (this.isAtEnd && !this.isPlaying) {
      this.goTo(0);
      this.credit = 0;
    } else {
      this.credit = 1;
    }
    this.isPlaying = !this.isPlaying;
  }

  step(by: 1 | -1): void {
    this.isPlaying = false;
    this.goTo(this.position + by, STEP_TWEEN_MS);
  }

  nextIteration(): void {
    this.isPlaying = false;
    this.seek("iterations", this.runs.narrated.step.iteration + 1, STEP_TWEEN_MS);
  }

  /** Steps on to the next move that tries a point, or to the end. */
  nextTrial(): void {
    do this.step(1);
    while (!this.runs.narrated.step.point && !this.isAtEnd && !this.isSeeking);
  }

  scrub(position: number, tweenMs = SCRUB_TWEEN_MS): void {
    this.isPlaying = false;
    this.goTo(position, tweenMs);
  }

  /** Does one frame's work, and says whether there is more to do. */
  tick(elapsedMs: number): boolean {
    if (this.seeking) this.continueSeeking();
    else if (this.isPlaying) this.play(elapsedMs);
    else if (this.runs.wantsExploring) this.runs.explore(WORK_MS);
    return this.isSeeking || this.isPlaying || this.runs.wantsExploring;
  }

  private play(elapsedMs: number): void {
    const isUnlimited = this.speed === Infinity;
    if (isUnlimited || this.runs.wantsExploring) this.runs.explore(isUnlimited ? WORK_MS : 2);
    if (isUnlimited) {
      this.goTo(this.length);
      return;
    }
    this.credit += (this.speed * elapsedMs) / 1000;
    const moves = Math.floor(this.credit);
    this.credit -= moves;
    if (moves > 0) this.goTo(this.position + moves, Math.min(750, 850 / this.speed));
  }

  private goTo(position: number, tweenMs = 0): void {
    const furthest = this.runs.extent.finished ? this.length : Number.MAX_SAFE_INTEGER;
    this.position = Math.max(0, Math.min(position, furthest));
    this.seek(this.runs.isRace ? "effort" : "steps", this.position, tweenMs);
  }

  private seek(clock: Clock, at: number, tweenMs: number): void {
    this.seeking = { clock, at };
    this.tweenMs = tweenMs;
    this.continueSeeking();
  }

  private continueSeeking(): void {
    const { runs, seeking } = this;
    if (!seeking || !runs.approach(seeking.clock, seeking.at, WORK_MS)) return;
    this.seeking = undefined;
    runs.publish();

    const { index, evaluations, gradientEvaluations, hessianEvaluations } = runs.narrated.step;
    if (runs.isRace && seeking.clock === "iterations") {
      // The narrated method has found its next iteration, and the others must keep in step with it.
      const effort = evaluations + gradientEvaluations + hessianEvaluations;
      this.goTo(Math.max(effort, this.position + 1), this.tweenMs);
    } else {
      this.position = runs.isRace ? Math.min(this.position, this.length) : index;
    }
    if (this.isAtEnd) this.isPlaying = false;
  }
}
