// Sharing an experiment's trials among workers, or doing them between frames where there are none.

import { ExperimentRuns, type Trial } from "#wasm";
import { requireLoaded } from "../engine/load.js";
import type { Order } from "./worker.js";
import TrialWorker from "./worker.js?worker&inline";

const SLICE_MS = 12;
/** Batches grow until one takes about this long, so that quick trials are not all postage. */
const BATCH_MS = 60;

export class Runner {
  readonly engine: ExperimentRuns;
  readonly trials: (Trial | undefined)[];
  finished = 0;
  isRunning = false;
  private readonly waiting: number[];
  /** Each worker, and the trials that it has in hand. */
  private readonly workers = new Map<Worker, number[]>();

  /** Throws if the experiment is faulty. */
  constructor(
    private readonly experiment: string,
    private readonly progressed: () => void,
  ) {
    this.engine = new ExperimentRuns(experiment);
    this.trials = Array.from({ length: this.engine.trials() });
    this.waiting = [...this.trials.keys()];
  }

  /** Goes on from wherever it was cancelled. */
  start(): void {
    this.isRunning = this.waiting.length > 0;
    const count = Math.min(this.waiting.length, navigator.hardwareConcurrency || 2, 8);
    try {
      for (let i = 0; i < count; i++) this.employ(new TrialWorker());
    } catch (error) {
      if (error instanceof WebAssembly.RuntimeError) throw error;
    }
    if (this.workers.size === 0) setTimeout(this.workHere);
  }

  cancel(): void {
    this.isRunning = false;
    for (const worker of this.workers.keys()) this.dismiss(worker);
  }

  dispose(): void {
    this.cancel();
    this.engine.free();
  }

  private employ(worker: Worker): void {
    let sentAt = 0;
    const send = (size: number, setUp: Partial<Order> = {}): void => {
      const trials = this.waiting.splice(0, size);
      this.workers.set(worker, trials);
      sentAt = performance.now();
      if (trials.length === 0) this.dismiss(worker);
      else worker.postMessage({ ...setUp, trials });
    };
    worker.onmessage = ({ data }: MessageEvent<Trial[]>) => {
      this.workers.get(worker)?.forEach((index, i) => this.record(index, data[i] as Trial));
      if (this.workers.has(worker))
        send(performance.now() - sentAt < BATCH_MS ? Math.min(2 * data.length, 16) : 1);
    };
    // A security policy refuses a worker only after it has been made.
    worker.onerror = (event) => {
      event.preventDefault();
      this.dismiss(worker);
      if (this.workers.size === 0) this.workHere();
    };
    send(1, { engine: requireLoaded(), experiment: this.experiment });
  }

  private dismiss(worker: Worker): void {
    worker.terminate();
    this.waiting.unshift(...(this.workers.get(worker) ?? []));
    this.workers.delete(worker);
  }

  private readonly workHere = (): void => {
    const deadline = performance.now() + SLICE_MS;
    while (this.isRunning && this.waiting[0] !== undefined && performance.now() < deadline) {
      const trial = this.engine.run(this.waiting[0], SLICE_MS / 2);
      if (trial) this.record(this.waiting.shift() as number, trial);
    }
    if (this.isRunning && this.workers.size === 0) setTimeout(this.workHere);
  };

  private record(index: number, trial: Trial): void {
    this.engine.record(index, trial);
    this.trials[index] = { ...trial, gaps: [] };
    this.isRunning = ++this.finished < this.trials.length;
    this.progressed();
  }
}
