// The smooth change from one step's marks to the next's. Marks are matched by their ids.

import type { Mark } from "#wasm";
import { type Pair, add, eased, length, mix, mixPairs } from "./geometry.js";
import type { Drawn } from "./marks.js";

export class Tween {
  private from: Drawn[] = [];
  private to: Mark[] = [];
  private began = 0;
  private durationMs = 0;

  /** Sets off from wherever the marks are now, so that an interrupted change does not jump. */
  retarget(marks: Mark[], now: number, durationMs: number): void {
    this.from = this.at(now).filter(({ id }) => this.to.some((mark) => mark.id === id));
    [this.to, this.began, this.durationMs] = [marks, now, durationMs];
  }

  isMoving(now: number): boolean {
    return now < this.began + this.durationMs;
  }

  at(now: number): Drawn[] {
    if (!this.isMoving(now)) return this.to.map((mark) => ({ ...mark, opacity: 1 }));
    const t = eased(Math.max(0, now - this.began) / this.durationMs);

    const leaving = this.from.filter((old) => !this.to.some((mark) => continues(old, mark)));
    const staying = this.to.map((mark) => {
      const old = this.from.find((old) => continues(old, mark));
      return old ? morphed(old, mark, t) : entering(mark, t);
    });
    return [
      ...leaving.map((old) => ({ ...old, opacity: old.opacity * Math.max(0, 1 - 2.5 * t) })),
      ...staying,
    ];
  }
}

/**
 * Whether a mark is the same thing as before, moved. Trials and construction lines are new each
 * time: to slide them from the last ones would show a motion that the method never made.
 */
function continues(old: Mark, mark: Mark): boolean {
  if (old.id !== mark.id || old.kind !== mark.kind || old.role !== mark.role) return false;
  const slides = mark.kind === "line" && mark.role === "current";
  const isConstruction = ["segment", "arrow", "line", "region"].includes(mark.kind) && !slides;
  const isPassing =
    mark.kind === "polygon"
      ? mark.role !== "current"
      : isArriving(mark) || mark.role === "rejected";
  if (isConstruction || isPassing)
    return (
      String(old.points) === String(mark.points) && String(old.vectors) === String(mark.vectors)
    );
  return mark.kind === "dots" || old.points.length === mark.points.length;
}

function isArriving({ kind, points }: Mark): boolean {
  return kind === "dot" && points.length === 2;
}

function entering(mark: Mark, t: number): Drawn {
  const [first, second] = mark.points as [Pair, Pair];
  const opacity = Math.min(1, 2.5 * t);
  if (isArriving(mark)) return { ...mark, opacity, head: mixPairs(second, first, t) };
  if (mark.kind === "arrow")
    return { ...mark, opacity, points: [first, mixPairs(first, second, t)] };
  return { ...mark, opacity: t };
}

function morphed(old: Drawn, mark: Mark, t: number): Drawn {
  const blend = <T>(from: T[], to: T[], mixer: (a: T, b: T, t: number) => T): T[] =>
    to.map((value, i) => mixer(from[i] ?? value, value, t));
  if (mark.kind === "frame") old = facing(old, mark);
  const turns = mark.kind === "frame" || mark.kind === "direction";
  return {
    ...mark,
    opacity: mix(old.opacity, 1, t),
    points: blend(old.points, mark.points, mixPairs),
    vectors: blend(old.vectors, mark.vectors, turns ? turned : mixPairs),
    numbers: mark.kind === "line" ? mark.numbers : blend(old.numbers, mark.numbers, mix),
  };
}

/** The same frame, with any direction reversed that would otherwise swing across the others. */
function facing(frame: Drawn, { vectors }: Mark): Drawn {
  const signs = frame.vectors.map(([x, y], i) => {
    const [toX, toY] = vectors[i] ?? [x, y];
    return x * toX + y * toY < 0 ? -1 : 1;
  });
  return {
    ...frame,
    vectors: frame.vectors.map((vector, i) => add([0, 0], vector, signs[i])),
    numbers: frame.numbers.map((step, i) => step * (signs[i] ?? 1)),
  };
}

/** Rotates by the shorter way. Mixing the ends instead would shrink the vector half way round. */
function turned(from: Pair, to: Pair, t: number): Pair {
  if (length(from) === 0 || length(to) === 0 || (from[1] === 0 && to[1] === 0))
    return mixPairs(from, to, t);
  const turn = Math.atan2(from[0] * to[1] - from[1] * to[0], from[0] * to[0] + from[1] * to[1]);
  const [angle, size] = [Math.atan2(from[1], from[0]) + t * turn, mix(length(from), length(to), t)];
  return [size * Math.cos(angle), size * Math.sin(angle)];
}
