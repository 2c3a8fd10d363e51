import { quoted } from "../../../../protocol/errors.js";
import { SLOT_NAMES } from "../../color/ink.js";
import { eachLine, nameOf, withoutComment } from "./lines.js";
import type { ThemeFile } from "./theme-file.js";

function eachEntry(
  source: ThemeFile,
  visit: (section: string, key: string, value: string, offset: number) => void,
): void {
  let section = "";
  eachLine(source, /^[#;!]/, (line, offset) => {
    const heading = /^\[([^\]]*)\]/.exec(line)?.[1];
    if (heading !== undefined) {
      section = heading;
      return;
    }
    const [, key = "", value = ""] =
      /^([^=:]+)[=:](.*)$/s.exec(line) ?? source.fail(`expected key = value, got ${quoted(line)}`, offset);
    visit(section, key.trim(), withoutComment(value.trim()), offset);
  });
}

/** A file may hold a dark scheme and a light one. The first is read. */
export function readFoot(source: ThemeFile): void {
  let chosen: string | undefined;
  eachEntry(source, (section, key, value, offset) => {
    const [, kind, digit] = /^(regular|bright)([0-7])$/.exec(key) ?? [];
    const name = kind ? SLOT_NAMES[Number(digit) + (kind === "bright" ? 8 : 0)] : nameOf(key);
    if (!name || !/^(colors.*)?$/.test(section)) return;
    chosen ??= section;
    if (section === chosen) source.set(name, source.parseColor(value, offset));
  });
}

export function readKonsole(source: ThemeFile): void {
  eachEntry(source, (section, key, value, offset) => {
    if (section === "General" && key === "Description") source.name = value;
    const [, digit, intense] = /^Color([0-7])(Intense)?$/.exec(section) ?? [];
    const name = digit
      ? SLOT_NAMES[Number(digit) + (intense ? 8 : 0)]
      : /^(Back|Fore)ground$/.exec(section)?.[0].toLowerCase();
    if (name && key === "Color")
      source.set(name, source.parseColor(value.includes(",") ? `rgb(${value})` : value, offset));
  });
}

export function readTermux(source: ThemeFile): void {
  eachEntry(source, (_section, key, value, offset) => {
    const name = nameOf(key);
    if (name) source.set(name, source.parseColor(value, offset));
  });
}
