// The map as a still picture, and the run as a moving one.

import { GIFEncoder, applyPalette, quantize } from "gifenc";
import type { Job } from "./job.js";
import { pictureOf, pixelsOf } from "./picture.js";

const MOST_FRAMES = 120;
const WIDEST_GIF = 720;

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
  const runs = async (position: number, progress: number): Promise<void> => {
    session.act(({ player }) => player.scrub(position, 0));
    do {
      await new Promise(requestAnimationFrame);
      job.report(progress);
    } while (workbench.isDrawing);
  };

  const [before, encoder] = [session.player.position, GIFEncoder()];
  try {
    await runs(Infinity, 0);
    const { length } = session.player;
    const frames = Math.min(MOST_FRAMES, length + 1);
    for (let frame = 0; frame < frames; frame++) {
      const share = frame / Math.max(1, frames - 1);
      await runs(frame + Math.round((length + 1 - frames) * share ** 3), share);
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
