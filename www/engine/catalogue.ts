// The methods and presets that the engine offers.

import { type Catalogue, catalogue as ask } from "#wasm";

let known: Catalogue | undefined;

export function catalogue(): Catalogue {
  return (known ??= ask());
}
