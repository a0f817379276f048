// The build wraps this file, with all that it imports, in a function: see scripts/build/library.mjs.

import * as api from "libxml2-wasm";
import * as inner from "libxml2-wasm/lib/libxml2.mjs";

export async function loadEngine(): Promise<[typeof api, typeof inner]> {
  return [api, inner];
}
