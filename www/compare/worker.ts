// A worker with an engine of its own, which runs whichever trials it is sent.

import instantiate, { ExperimentRuns } from "#wasm";

export interface Order {
  engine?: BufferSource | WebAssembly.Module;
  experiment?: string;
  trials: number[];
}

let runs: ExperimentRuns | undefined;

async function fill({ engine, experiment, trials }: Order): Promise<void> {
  if (engine) await instantiate({ module_or_path: engine });
  runs ??= new ExperimentRuns(String(experiment));
  postMessage(trials.map((index) => runs?.run(index, Infinity)));
}

// A rejected promise would not reach the page, but a reported error does.
onmessage = ({ data }: MessageEvent<Order>) => void fill(data).catch(reportError);
