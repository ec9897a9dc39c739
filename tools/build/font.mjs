// The mathematical font, cut down to what a typeset formula needs of it.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../shell.mjs";

const PACKAGE = join(root, "node_modules/@fontsource/stix-two-math");
export const FONT_LICENCE = join(PACKAGE, "LICENSE");

/** Digits, letters, and the italic Latin and Greek ones that MathML turns single letters into. */
const RANGES = [
  [0x30, 0x39],
  [0x41, 0x5a],
  [0x61, 0x7a],
  [0x1d434, 0x1d467],
  [0x1d6fc, 0x1d714],
];
const SIGNS = " ()|+,.<=>_ℎπΓΣ−×⋅⋯√≤≥≠∧∨∑∏∞‖!\u2062";

/** @returns {Promise<void>} */
export async function buildFont() {
  const { default: subset } = await import("subset-font");
  const letters = RANGES.flatMap(([first = 0, last = 0]) =>
    Array.from({ length: last - first + 1 }, (_, i) => first + i),
  );
  const whole = readFileSync(join(PACKAGE, "files/stix-two-math-latin-400-normal.woff2"));
  const options = {
    targetFormat: /** @type {const} */ ("woff2"),
    noHinting: true,
    keepFeatures: [],
  };
  mkdirSync(join(root, "build"), { recursive: true });
  writeFileSync(
    join(root, "build/math.woff2"),
    await subset(whole, String.fromCodePoint(...letters) + SIGNS, options),
  );
}
