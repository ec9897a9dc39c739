// An experiment's results as CSV.

import { type Experiment, type Scenario, type Summary, catalogue } from "#wasm";
import { csvLine } from "../engine/csv.js";

const HEADER =
  "problem dimension shift method option value runs success_rate mean_iterations mean_evaluations median_gap published_iterations";

export function asScenario(problem: string | Scenario | undefined): Scenario {
  return typeof problem === "string" ? { preset: problem } : (problem ?? {});
}

/** A preset's id, or the formula that was typed. */
export function statementOf({
  preset,
  minimize,
  maximize,
  equations,
  model,
  study,
}: Scenario): string {
  return minimize ?? maximize ?? model ?? equations?.join("; ") ?? study ?? String(preset);
}

export function summaryTable(
  { problems, dimension, shift, sweep }: Experiment,
  summaries: Summary[],
): string {
  const scalable = catalogue()
    .presets.filter(({ scales }) => scales)
    .map(({ id }) => id);
  const line = (summary: Summary): string => {
    const { method, value, runs, successRate, meanIterations, meanEvaluations, median, published } =
      summary;
    const problem = asScenario(problems[summary.problem]);
    const setting = [value === undefined ? undefined : sweep?.option, value];
    const size =
      problem.dimension ?? (scalable.includes(String(problem.preset)) ? dimension : undefined);
    return csvLine([
      statementOf(problem),
      size,
      shift ?? problem.shift,
      method,
      ...setting,
      runs,
      successRate,
      meanIterations,
      meanEvaluations,
      median.at(-1),
      published,
    ]);
  };
  return csvLine(HEADER.split(" ")) + summaries.map(line).join("");
}
