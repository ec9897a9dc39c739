// The page's two engines, which are built from the same Rust and give the same numbers.
//
// The light one is small, and does all that needs no table. The full one is quicker and does
// everything. The page starts on the first, and turns to the second when it has reason to.

import { decompress } from "lzma1";
import * as light from "#light";
import type * as full from "#wasm";
import { fetchBytes } from "./fetch-bytes.js";
import type { WasmSource } from "./load.js";

/** What both can do. Their objects do not mix, so an object is only ever given to its own methods. */
type Engine = Pick<
  typeof full,
  | "Stage"
  | "Frame"
  | "catalogue"
  | "readScenario"
  | "variablesOf"
  | "freshSeed"
  | "packLink"
  | "unpackLink"
>;

const LIGHT_FILE = "optiscope-light.bin";
/** The first byte of that file. */
const LZMA_SETTINGS = 0x5d;

let best = light as unknown as Engine;
let starting: Promise<unknown> | undefined;
let loadingFull: Promise<typeof full> | undefined;
let known: full.Catalogue | undefined;
const resets: (() => void)[] = [];

/** The best engine that has loaded. */
export function engine(): Engine {
  return best;
}

export function hasFull(): boolean {
  return best !== (light as unknown);
}

export function catalogue(): full.Catalogue {
  return (known ??= best.catalogue());
}

/** Loads an engine, if none has been asked for. Should the light one fail, the full one stands in. */
export function start(): Promise<unknown> {
  return (starting ??= loadingFull ?? loadLight().catch(() => loadFull()));
}

/** Calling it again is harmless, and tries again if the last attempt failed. */
export function loadFull(source?: WasmSource): Promise<typeof full> {
  loadingFull ??= Promise.all([import("#wasm"), import("./load.js")])
    .then(async ([bindings, { init }]) => {
      await init(source);
      resets.push(bindings.__wbg_reset_state);
      return (best = bindings);
    })
    .catch((error: unknown) => {
      loadingFull = undefined;
      throw error;
    });
  return loadingFull;
}

/** For when the user reaches for a control. If the full engine does not come, the light one goes on. */
export function wishForFull(): void {
  loadFull().catch(() => undefined);
}

/** After a trap, starts both engines afresh, since there is no telling whose it was. */
export function restartAfter(error: unknown): boolean {
  const isTrap = error instanceof WebAssembly.RuntimeError && resets.length > 0;
  if (isTrap) for (const reset of resets) reset();
  return isTrap;
}

/** It comes packed by LZMA, which leaves a fifth less than a host's gzip would. */
async function loadLight(): Promise<void> {
  const packed = new Uint8Array(await fetchBytes(new URL(LIGHT_FILE, import.meta.url)));
  // A host may answer with a page of its own, which the decoder might never find the end of.
  if (packed[0] !== LZMA_SETTINGS) throw new Error(LIGHT_FILE);
  await light.default({ module_or_path: decompress(packed) });
  resets.push(light.__wbg_reset_state);
}
