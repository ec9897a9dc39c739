// The colours of what moves. All are bright, and are drawn over a dark halo, so that they stand out
// on any part of the map in either theme. Charts on a light page use the deeper set.

import type { Role } from "#wasm";

export type Rgb = number[];

export const HALO = "rgb(9 16 30 / 0.82)";
export const WHITE: Rgb = [255, 255, 255];

export const ROLE_COLOURS: Record<Role, Rgb> = {
  current: [255, 196, 46],
  trial: [222, 170, 255],
  accepted: [84, 240, 150],
  rejected: [255, 104, 116],
  best: WHITE,
  guide: [236, 242, 250],
};

const DEEP_ROLE_COLOURS = {
  current: [196, 122, 0],
  accepted: [14, 138, 74],
  rejected: [208, 44, 62],
};

const LANES: [bright: Rgb, deep: Rgb][] = [
  [ROLE_COLOURS.current, DEEP_ROLE_COLOURS.current],
  [
    [255, 128, 200],
    [204, 44, 136],
  ],
  [
    [128, 232, 255],
    [0, 128, 172],
  ],
  [
    [184, 244, 96],
    [80, 140, 10],
  ],
  [
    [255, 146, 92],
    [204, 72, 16],
  ],
  [
    [186, 162, 255],
    [108, 76, 214],
  ],
];

export function css(colour: Rgb, opacity = 1): string {
  return `rgb(${colour.join(" ")} / ${opacity})`;
}

export function laneColour(lane: number, isOnDark = true): Rgb {
  return LANES[lane]?.[isOnDark ? 0 : 1] ?? WHITE;
}

/** Current, accepted and rejected, as the charts take them. */
export function chartColours(isOnDark: boolean): Rgb[] {
  const { current, accepted, rejected } = isOnDark ? ROLE_COLOURS : DEEP_ROLE_COLOURS;
  return [current, accepted, rejected];
}
