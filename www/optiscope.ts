// The engine as an ES module, for browsers and Node.

import * as wasm from "#wasm";
import { toJson } from "./engine/boundary.js";
import { requireLoaded } from "./engine/load.js";

export type { Found, Outcome, Scenario, Shape, Status, Step } from "#wasm";
export type { InputError } from "./engine/boundary.js";
export { init, type WasmSource } from "./engine/load.js";

/** Runs a scenario to its end. */
export function solve(scenario: wasm.Scenario): wasm.Outcome {
  requireLoaded();
  return wasm.solve(toJson(scenario));
}

/** The steps of a scenario's run, worked out as they are asked for. Bad input throws at once. */
export function steps(scenario: wasm.Scenario): Generator<wasm.Step, void> {
  requireLoaded();
  return drain(new wasm.Stepper(toJson(scenario)));
}

/** The distinct roots of a system of equations that many starts lead to. */
export function findRoots(scenario: wasm.Scenario): wasm.Found[] {
  requireLoaded();
  return wasm.findRoots(toJson(scenario));
}

/** A run that is dropped half way is freed by the garbage collector instead. */
function* drain(stepper: wasm.Stepper): Generator<wasm.Step, void> {
  try {
    for (let step = stepper.step(); step; step = stepper.step()) yield step;
  } finally {
    stepper.free();
  }
}
