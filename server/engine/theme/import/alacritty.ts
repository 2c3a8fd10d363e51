import { isObject } from "../../../../protocol/explain.js";
import { SLOT_NAMES } from "../../color/ink.js";
import { toml } from "../../libraries.js";
import type { Source } from "./source.js";

function parseToml(source: Source): Record<string, unknown> {
  const { parse, TomlError } = toml();
  try {
    return parse(source.text);
  } catch (error) {
    if (!(error instanceof TomlError)) return source.fail("this is not TOML, or is nested too deeply");
    return source.fail(`line ${error.line}: ${error.message.split("\n", 1)[0]}`);
  }
}

export function readAlacritty(source: Source): void {
  if (/^colors:/m.test(source.text))
    source.fail("this is Alacritty's old YAML format; convert it with `alacritty migrate`");
  const { colors } = parseToml(source);
  const read = (table: string, key: string, name: string | undefined): void => {
    const entries = isObject(colors) ? colors[table] : undefined;
    const value = isObject(entries) ? entries[key] : undefined;
    if (value === undefined) return;
    const tableStart = Math.max(0, source.text.indexOf(`colors.${table}`));
    const offset = source.text.indexOf(typeof value === "string" ? value : key, tableStart);
    source.set(name, source.parseColor(typeof value === "string" ? value : typeof value, offset));
  };
  for (const name of ["background", "foreground"]) read("primary", name, name);
  for (const [slot, name] of SLOT_NAMES.entries())
    read(slot < 8 ? "normal" : "bright", SLOT_NAMES[slot & 7] as string, name);
}
