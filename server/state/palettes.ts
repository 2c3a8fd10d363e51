import { join } from "node:path";
import type { Limits } from "../../protocol/limits.js";
import { isObject } from "../../protocol/validate/explain.js";
import { toHex } from "../engine/color/ink.js";
import type { JsonFile } from "../engine/theme/import/json.js";
import { Store } from "./store.js";

export interface SavedPalette {
  colors: string[];
  meta?: Record<string, unknown>;
}

function readPalette(file: JsonFile): SavedPalette {
  const { colors, meta } = file.versioned();
  if (!Array.isArray(colors)) return file.fail("expected an array of colours", ["colors"]);
  if (meta !== undefined && !isObject(meta)) return file.fail("expected an object", ["meta"]);
  return { colors: colors.map((color, index) => toHex(file.color(color, ["colors", index]))), ...(meta && { meta }) };
}

export function paletteStore(dataDir: string, limits: Limits): Store<SavedPalette> {
  return new Store(join(dataDir, "palettes"), "palette", readPalette, limits);
}
