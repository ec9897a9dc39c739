// The files that a scene can be turned into. The long jobs report progress, and can be stopped.

import { GIFEncoder, applyPalette, quantize } from "gifenc";
import { Preview, Stepper } from "#wasm";
import { toJson } from "../engine/boundary.js";
import { csvLine } from "../engine/csv.js";
import { narrate } from "../messages/narration.js";
import type { Workbench } from "../workbench.js";
import { pictureOf, pixelsOf } from "./picture.js";

export interface Job {
  workbench: Workbench;
  root: ShadowRoot;
  /** From 0 to 1. Throws once the user has cancelled. */
  report(progress: number): void;
}

const MOST_FRAMES = 120;
const WIDEST_GIF = 720;
const SLICE_MS = 25;
/** So that a spreadsheet takes the file for UTF-8. */
const BYTE_ORDER_MARK = "\uFEFF";

const pause = (): Promise<void> => new Promise((resume) => setTimeout(resume));

export function csvFile(parts: string[]): Blob {
  return new Blob([BYTE_ORDER_MARK, ...parts], { type: "text/csv" });
}

export function svg({ root }: Job): Blob {
  return new Blob([pictureOf(root).svg], { type: "image/svg+xml" });
}

export async function png({ root }: Job): Promise<Blob> {
  const { canvas } = await pixelsOf(pictureOf(root), 2);
  return new Promise((resolve) => canvas.toBlob((blob) => resolve(blob as Blob)));
}

/** Every move of a short run. A long one is sampled, most densely at the start, where most happens. */
export async function gif(job: Job): Promise<Blob> {
  const { workbench, root } = job;
  const { session } = workbench;
  const show = async (position: number, progress: number): Promise<void> => {
    session.act(({ player }) => player.scrub(position, 0));
    do {
      await new Promise(requestAnimationFrame);
      job.report(progress);
    } while (workbench.isDrawing);
  };

  const [before, encoder] = [session.player.position, GIFEncoder()];
  try {
    await show(Infinity, 0);
    const { length } = session.player;
    const frames = Math.min(MOST_FRAMES, length + 1);
    for (let frame = 0; frame < frames; frame++) {
      const share = frame / Math.max(1, frames - 1);
      await show(frame + Math.round((length + 1 - frames) * share ** 3), share);
      const picture = pictureOf(root);
      const context = await pixelsOf(picture, Math.min(1, WIDEST_GIF / picture.width));
      const { data, width, height } = context.getImageData(
        0,
        0,
        context.canvas.width,
        context.canvas.height,
      );
      const palette = quantize(data, 256);
      const delay = frame === frames - 1 ? 2_500 : frames < 40 ? 700 : 250;
      encoder.writeFrame(applyPalette(data, palette), width, height, { palette, delay });
    }
  } finally {
    session.act(({ player }) => player.scrub(before, 0));
  }
  encoder.finish();
  return new Blob([encoder.bytes()], { type: "image/gif" });
}

/** Every step of every method on stage. */
export async function steps(job: Job): Promise<Blob> {
  const { scenario, description, extent } = job.workbench.session.show;
  const { variables, methods } = description;
  const counts = [
    "method",
    "step",
    "iteration",
    "evaluations",
    "gradient_evaluations",
    "hessian_evaluations",
    "action",
    "accepted",
  ];
  const lines = [
    csvLine([
      ...counts,
      ...variables,
      "value",
      ...variables.map((name) => `best_${name}`),
      "best_value",
      "narration",
    ]),
  ];
  let pausedAt = performance.now();
  for (const [lane, method] of methods.entries()) {
    const stepper = new Stepper(toJson({ ...scenario, method }));
    try {
      for (let step = stepper.step(); step; step = stepper.step()) {
        const {
          index,
          iteration,
          evaluations,
          gradientEvaluations,
          hessianEvaluations,
          action,
          accepted,
          point,
          value,
          best,
        } = step;
        const counted = [
          method,
          index,
          iteration,
          evaluations,
          gradientEvaluations,
          hessianEvaluations,
          action,
          accepted,
        ];
        const sentence = action === "stop" ? "" : narrate(method, step, variables);
        lines.push(
          csvLine([
            ...counted,
            ...variables.map((name) => point?.[name]),
            value,
            ...Object.values(best.point),
            best.value,
            sentence,
          ]),
        );
        if (performance.now() - pausedAt < SLICE_MS) continue;
        job.report((lane + index / Math.max(index + 1, extent.steps)) / methods.length);
        await pause();
        pausedAt = performance.now();
      }
    } finally {
      stepper.free();
    }
  }
  return csvFile(lines);
}

/** The table as it was read, with the fitted value of each row that was used. */
export function data({ workbench }: Job): Blob {
  const { stage, description } = workbench.session.show;
  const { data: text = "", decimal } = description.texts;
  const [preview, fitted] = [new Preview(text, decimal && decimal === "comma"), stage.fitted()];
  const { columns, rows } = preview.outline();
  const cell = (row: number, column: number): string | number =>
    Number.isNaN(preview.value(row, column))
      ? preview.text(row, column)
      : preview.value(row, column);
  const lines = Array.from({ length: rows }, (_, row) =>
    csvLine([...columns.map((_, column) => cell(row, column)), fitted[row]]),
  );
  preview.free();
  return csvFile([
    csvLine([...columns.map(({ name, title }) => title || name), "fitted"]),
    ...lines,
  ]);
}
