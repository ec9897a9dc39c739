// Loading the engine, once for however many callers, and starting it afresh after a trap.

import instantiate, { __wbg_reset_state as reset } from "#wasm";
import { download, downloadOwnEngine } from "./download.js";

/** Where the module's bytes come from, if not from `optiscope.wasm` beside this script. */
export type WasmSource = string | URL | Response | BufferSource | WebAssembly.Module;

/** How many traps there have been. Every caller shares the engine, and so shares them. */
export let restarts = 0;
let loading: Promise<void> | undefined;
let loaded: BufferSource | WebAssembly.Module | undefined;

/** Loads the engine. Calling it again is harmless, and tries again if the last attempt failed. */
export function init(source?: WasmSource): Promise<void> {
  loading ??= load(source).catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

/** What the engine was loaded from, for a worker to load its own from. */
export function requireLoaded(): BufferSource | WebAssembly.Module {
  if (!loaded) throw new Error("Optiscope is not loaded yet. Call `await init()` first.");
  return loaded;
}

/** A trap leaves the engine's memory in no known state. This replaces it, and all that was in it. */
export function recoverFrom(error: unknown): boolean {
  if (!loaded || !(error instanceof WebAssembly.RuntimeError)) return false;
  reset();
  restarts++;
  return true;
}

async function load(source?: WasmSource): Promise<void> {
  const isRemote =
    typeof source === "string" || source instanceof URL || source instanceof Response;
  const module = isRemote ? await download(source) : (source ?? (await downloadOwnEngine()));
  await instantiate({ module_or_path: module });
  loaded = module;
}
