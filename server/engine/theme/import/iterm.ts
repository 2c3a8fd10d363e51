import { fromCulori, SLOT_NAMES } from "../../color/ink.js";
import type { ThemeFile } from "./theme-file.js";

const ELEMENT = /<!--[\s\S]*?(?:-->|$)|<(\/?)dict\s*>|<(key|real|integer|string)>([^<]*)<\/\2>/g;
const CHANNELS = ["Red", "Green", "Blue"];

function nameOf(key: string): string | undefined {
  if (key === "Background Color" || key === "Foreground Color") return key.slice(0, 10).toLowerCase();
  return SLOT_NAMES[Number(/^Ansi (\d+) Color$/.exec(key)?.[1])];
}

/** An .itermcolors file is a property list: a dictionary of colours, each a dictionary of channels from 0 to 1. */
export function readIterm(source: ThemeFile): void {
  const open: { key: string; offset: number; entries: Map<string, { text: string; offset: number }> }[] = [];
  let key = "";
  for (const { 1: slash, 2: tag, 3: text = "", index } of source.text.matchAll(ELEMENT)) {
    if (tag === "key") key = text.trim();
    else if (tag) open.at(-1)?.entries.set(key, { text: text.trim(), offset: index });
    else if (slash === "" && open.length < 16) open.push({ key, offset: index, entries: new Map() });
    else if (slash !== undefined) {
      const dict = (slash && open.pop()) || source.fail("the dictionaries are not properly nested", index);
      const name = nameOf(dict.key);
      if (!name) continue;
      const [r = 0, g = 0, b = 0] = CHANNELS.map((channel) => {
        const entry =
          dict.entries.get(`${channel} Component`) ??
          source.fail(`${dict.key} has no ${channel} Component`, dict.offset);
        const value = entry.text === "" ? Number.NaN : Number(entry.text);
        return value > -0.5 && value < 1.5
          ? value
          : source.fail(`${channel} Component is not a number from 0 to 1`, entry.offset);
      });
      source.set(name, fromCulori({ mode: dict.entries.get("Color Space")?.text === "P3" ? "p3" : "rgb", r, g, b }));
    }
  }
  if (open.length > 0) source.fail("the file ends inside this dictionary", open.at(-1)?.offset);
}
