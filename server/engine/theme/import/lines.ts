import { quoted } from "../../../../protocol/errors.js";
import { type Ink, SLOT_NAMES } from "../../color/ink.js";
import type { ThemeFile } from "./theme-file.js";
import { x11Ink } from "./x11.js";

/** Calls `visit` with each line that is neither blank nor a comment, trimmed. */
export function eachLine(source: ThemeFile, comment: RegExp, visit: (line: string, offset: number) => void): void {
  let offset = 0;
  for (const raw of source.text.split("\n")) {
    const line = raw.trim();
    if (line !== "" && !comment.test(line)) visit(line, offset);
    offset += raw.length + 1;
  }
}

export function nameOf(key: string): string | undefined {
  return key === "background" || key === "foreground" ? key : SLOT_NAMES[Number(/^color(\d+)$/.exec(key)?.[1])];
}

/** These formats have no comments at the end of a line, but people write them. */
export function withoutComment(value: string): string {
  return value
    .replace(/\s(?:#\s|!|\/\/|\/\*).*/s, "")
    .trim()
    .replace(/^"(.*)"$/, "$1");
}

/** These terminals take X11's names. */
function colorOf(source: ThemeFile, written: string, offset: number): Ink {
  const value = withoutComment(written.trim());
  return x11Ink(value) ?? source.parseColor(value, offset);
}

export function readKitty(source: ThemeFile): void {
  source.name = /^## *name: *(\S.*)$/m.exec(source.text)?.[1]?.trim();
  eachLine(source, /^#/, (line, offset) => {
    const [key = ""] = line.split(/\s/, 1);
    const name = nameOf(key);
    if (name) source.set(name, colorOf(source, line.slice(key.length), offset));
    else if (!/^[\w.+-]+$/.test(key)) source.fail(`expected a setting and its value, got ${quoted(line)}`, offset);
  });
}

export function readGhostty(source: ThemeFile): void {
  eachLine(source, /^#/, (line, offset) => {
    const [, key, value = ""] =
      /^([\w-]+)\s*=\s*(.*)$/s.exec(line) ?? source.fail(`expected key = value, got ${quoted(line)}`, offset);
    if (key === "background" || key === "foreground") source.set(key, colorOf(source, value, offset));
    if (key !== "palette") return;
    const [, index, color] =
      /^(\d+)\s*=\s*(.*)$/s.exec(withoutComment(value)) ?? source.fail("expected palette = N=COLOUR", offset);
    source.set(SLOT_NAMES[Number(index)], colorOf(source, color ?? "", offset));
  });
}

/** The programs and widgets whose resources are a terminal's. */
const TERMINALS = /^(|\?|u?xterm(-\w+)?|vt100|u?rxvt|st(-256color)?|aterm|mlterm|zutty)$/i;

export function readXresources(source: ThemeFile): void {
  const defines = new Map<string, string>();
  /** The colours that a terminal was named for, which a wildcard does not override. */
  const specific = new Set<string>();
  let inComment = false;
  eachLine(source, /^(!|\/\/)/, (line, offset) => {
    if (inComment || line.startsWith("/*")) {
      inComment = !line.includes("*/");
      return;
    }
    const define = /^#\s*define\s+(\w+)\s+(\S+)/.exec(line);
    if (define) defines.set(define[1] as string, define[2] as string);
    if (line.startsWith("#")) return;
    const colon = line.indexOf(":");
    if (colon < 0) source.fail(`expected resource: value, got ${quoted(line)}`, offset);
    const owners = line.slice(0, colon).trim().split(/[.*]/);
    const name = nameOf(owners.pop() ?? "");
    const isSpecific = owners.some(Boolean);
    if (!name || !owners.every((owner) => TERMINALS.test(owner)) || (specific.has(name) && !isSpecific)) return;
    if (isSpecific) specific.add(name);
    // URxvt puts an opacity in brackets before a colour.
    const written = withoutComment(line.slice(colon + 1).trim()).replace(/^\[\d+\]/, "");
    const value = defines.get(written) ?? written;
    source.set(name, colorOf(source, value, offset));
  });
}

export function readXrdb(source: ThemeFile): void {
  eachLine(source, /^!/, (line, offset) => {
    const [, slot, ground, value] = /^#define\s+(?:Ansi_(\d+)|((?:Back|Fore)ground))_Color\s+(\S+)/.exec(line) ?? [];
    if (value) source.set(ground?.toLowerCase() ?? SLOT_NAMES[Number(slot)], source.parseColor(value, offset));
  });
}

/** The base that each of the 16 takes, as the specifications give them for terminals. */
const BASES = {
  base16: "00 08 0b 0a 0d 0e 0c 05 03 08 0b 0a 0d 0e 0c 07".split(" "),
  base24: "00 08 0b 0a 0d 0e 0c 05 03 12 14 13 16 17 15 07".split(" "),
};

/** A scheme is flat enough to read by the line; and YAML would take a bare 000000 for a number. */
export function readBases(source: ThemeFile, system: keyof typeof BASES): void {
  const inks = new Map<string, Ink>();
  eachLine(source, /^#/, (line, offset) => {
    const [, key = "", , inQuotes, bare] = /^["']?(\w+)["']?\s*:\s*(?:(["'])(.*?)\2|(\S.*))/.exec(line) ?? [];
    const value = inQuotes ?? bare?.replace(/\s#.*/, "").trim() ?? "";
    if (key === "name" || key === "scheme") source.name = value;
    if (/^base[01][\da-f]$/i.test(key)) inks.set(key.slice(4).toLowerCase(), source.parseColor(value, offset));
  });
  const inkOf = (base: string): Ink => inks.get(base) ?? source.fail(`base${base.toUpperCase()} is missing`);
  source.set("background", inkOf("00"));
  source.set("foreground", inkOf("05"));
  for (const [slot, base] of BASES[system].entries()) source.set(SLOT_NAMES[slot], inkOf(base));
}
