// The values that a slider stops at: round numbers, evenly spaced on a scale that suits the quantity.

import type { Setting } from "#wasm";

export type NumberSetting = Extract<Setting, { kind: "number" }>;
export type Range = [number, number];

/** About one stop for each pixel of a slider. */
const STOPS = 200;
/** A range that spans more than this factor is about orders of magnitude. */
const WIDEST_RATIO = 2_000;
/** A range that is wider than this says what is allowed, not what is usual. */
const WIDEST_SPAN = 300;

/** `usual` is the option's default, or what the method has chosen in its place. */
export function stopsForOption(option: NumberSetting, usual: number, value: number): number[] {
  const { min, max } = option;
  const stops = [...usualStops(option, usual, value), usual, value];
  return inOrder(stops.filter((stop) => min <= stop && stop <= max));
}

/** A constant has no declared range, so its size suggests one. Its `bounds` outrank that. */
export function stopsForConstant(value: number, bounds: (number | null)[] = []): number[] {
  const size = Math.abs(value);
  const reach = roundUp(2.5 * (size || 2));
  // A number near 1 is most likely a coefficient, whose sign is worth trying too.
  const isSigned = size === 0 || (size >= 0.1 && size <= 4);
  const [from, to] = [
    bounds[0] ?? (isSigned || value < 0 ? -reach : 0),
    bounds[1] ?? (isSigned || value > 0 ? reach : 0),
  ];
  return inOrder([...linear(from < to ? [from, to] : [-reach, reach]), value]);
}

/** For a range that a teacher has chosen. */
export function stopsBetween([from, to]: Range, value: number, option?: NumberSetting): number[] {
  const { min = -Infinity, max = Infinity, whole = false } = option ?? {};
  const stops = from > 0 && to / from >= 100 ? logarithmic([from, to]) : linear([from, to]);
  const usable = stops.map((stop) => (whole ? Math.round(stop) : stop));
  return inOrder([...usable.filter((stop) => min <= stop && stop <= max), value]);
}

function usualStops(option: NumberSetting, usual: number, value: number): number[] {
  const { min, max, whole } = option;
  if (whole) {
    const most = Math.min(max, Math.max(100, 20 * usual, 2 * value));
    const counts = most - min <= STOPS ? linear([min, most]) : logarithmic([1, most]);
    return [min, ...counts.map(Math.round)];
  }
  // For a rate of decay such as 0.999, what matters is how far it is from 1.
  if (max <= 1 && usual >= 0.99 && usual < 1)
    return logarithmic([(1 - usual) / 100, 1]).map((gap) => tidy(1 - gap));

  const isAboutMagnitude =
    usual > 0 && (min > 0 ? max / min > WIDEST_RATIO : min === 0 && max / usual > WIDEST_SPAN);
  if (isAboutMagnitude) {
    const isTolerance = usual < 1e-6 && max <= 1;
    const from = isTolerance ? Math.min(1e-15, usual / 100) : usual / 100;
    // A default cannot know the problem's scale, so its slider reaches well past 1.
    const to = typeof option.default === "number" ? Math.max(100 * usual, 10) : 30 * usual;
    const range: Range = [Math.min(from, value / 10 || from), Math.max(to, 10 * value)];
    const stops = logarithmic([Math.max(min, range[0]), Math.min(max, range[1])]);
    return min === 0 ? [0, ...stops] : stops;
  }
  const reach = max - min > WIDEST_SPAN ? roundUp(Math.max(3 * Math.abs(value), 10)) : Infinity;
  return linear([Math.max(min, -reach), Math.min(max, reach)]);
}

function linear([from, to]: Range): number[] {
  const step = roundUp((to - from) / STOPS);
  const first = Math.ceil(from / step);
  const inner = Array.from({ length: STOPS + 1 }, (_, i) => tidy((first + i) * step));
  return [from, ...inner.filter((stop) => from < stop && stop < to), to];
}

/** The fewer the decades, the more stops each has. */
function logarithmic([from, to]: Range): number[] {
  const [first, last] = [Math.floor(Math.log10(from)), Math.ceil(Math.log10(to))];
  const mantissas =
    last - first > 9 ? [1, 1.5, 2, 3, 5, 7] : mantissasBy(last - first > 4 ? 0.1 : 0.05);
  const decades = Array.from({ length: last - first + 1 }, (_, i) => first + i);
  return decades
    .flatMap((decade) => mantissas.map((mantissa) => Number(`${mantissa}e${decade}`)))
    .filter((stop) => from <= stop && stop <= to);
}

/** From 1 up to 10, in steps that grow from `finest`. */
function mantissasBy(finest: number): number[] {
  const mantissas = [];
  for (let m = 1; m < 10; m = tidy(m + finest * (m < 2 ? 1 : m < 5 ? 2 : 5))) mantissas.push(m);
  return mantissas;
}

/** To 1, 2 or 5 times a power of ten. */
function roundUp(size: number): number {
  const decade = Math.floor(Math.log10(size));
  const candidates = [1, 2, 5, 10].map((mantissa) => Number(`${mantissa}e${decade}`));
  return candidates.find((candidate) => candidate >= size) ?? size;
}

/** Without the rounding error that would show as 0.30000000000000004. */
export function tidy(value: number): number {
  return Number(value.toPrecision(12));
}

function inOrder(stops: number[]): number[] {
  return [...new Set(stops.filter(Number.isFinite))].sort((a, b) => a - b);
}
