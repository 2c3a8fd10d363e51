import { isObject } from "../../../../protocol/validate/explain.js";
import { SLOT_NAMES } from "../../color/ink.js";
import { toml } from "../../libraries.js";
import type { ThemeFile } from "./theme-file.js";

function parseToml(source: ThemeFile): Record<string, unknown> {
  const { parse, TomlError } = toml();
  try {
    return parse(source.text);
  } catch (error) {
    if (!(error instanceof TomlError)) return source.fail("this is not TOML, or is nested too deeply");
    return source.fail(`line ${error.line}: ${error.message.split("\n", 1)[0]}`);
  }
}

/** Reads the colours that lie under the file's `colors` table, each at the path that `placesOf` gives for its slot. */
function readColors(source: ThemeFile, placesOf: (name: string, slot: number) => (string | number)[][]): void {
  const { colors, metadata } = parseToml(source);
  if (isObject(metadata) && typeof metadata.name === "string") source.name = metadata.name;
  const valueAt = (path: (string | number)[]): unknown =>
    path.reduce(
      (table, key) => (typeof table === "object" ? (table as Record<string, unknown> | null)?.[key] : undefined),
      colors,
    );
  for (const name of ["background", "foreground", ...SLOT_NAMES]) {
    const path = placesOf(name, SLOT_NAMES.indexOf(name)).find((place) => valueAt(place) !== undefined);
    if (!path) continue;
    const value = valueAt(path);
    const tableStart = Math.max(0, source.text.indexOf(`colors.${path[0]}`));
    const offset = source.text.indexOf(String(typeof value === "string" ? value : path.at(-1)), tableStart);
    source.set(name, source.parseColor(typeof value === "string" ? value : typeof value, offset));
  }
}

const hueOf = (slot: number): string => SLOT_NAMES[slot & 7] as string;

export function readAlacritty(source: ThemeFile): void {
  if (/^colors:/m.test(source.text))
    source.fail("this is Alacritty's old YAML format; convert it with `alacritty migrate`");
  readColors(source, (name, slot) => [slot < 0 ? ["primary", name] : [slot < 8 ? "normal" : "bright", hueOf(slot)]]);
}

export function readWezterm(source: ThemeFile): void {
  readColors(source, (name, slot) => [slot < 0 ? [name] : [slot < 8 ? "ansi" : "brights", slot & 7]]);
}

export function readRio(source: ThemeFile): void {
  readColors(source, (name, slot) => (slot < 8 ? [[name]] : [[`light-${hueOf(slot)}`], [`light_${hueOf(slot)}`]]));
}
