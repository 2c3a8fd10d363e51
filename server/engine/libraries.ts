import { createRequire } from "node:module";
import type { Bidi } from "bidi-js";

const require = createRequire(import.meta.url);

/** Loads a library on first use. It is synchronous, so that no method needs a promise. */
function onDemand<T>(name: string): () => T {
  let library: T | undefined;
  return () => (library ??= require(name) as T);
}

let bidiAlgorithm: Bidi | undefined;
export const bidi = (): Bidi => (bidiAlgorithm ??= (require("bidi-js") as () => Bidi)());
export const culori = onDemand<typeof import("culori")>("culori");
export const entities = onDemand<typeof import("entities")>("entities");
export const gemoji = onDemand<typeof import("gemoji")>("gemoji");
export const jsonc = onDemand<typeof import("jsonc-parser")>("jsonc-parser");
export const linebreak = onDemand<typeof import("linebreak")>("linebreak");
export const marked = onDemand<typeof import("marked")>("marked");
export const re2 = onDemand<typeof import("re2js")>("re2js");
export const toml = onDemand<typeof import("smol-toml")>("smol-toml");
