import { quoted } from "../../../../protocol/errors.js";
import { SLOT_NAMES } from "../../color/ink.js";
import type { Source } from "./source.js";

/** Calls `visit` with each line that is neither blank nor a comment, trimmed. */
function eachLine(source: Source, comment: RegExp, visit: (line: string, offset: number) => void): void {
  let offset = 0;
  for (const raw of source.text.split("\n")) {
    const line = raw.trim();
    if (line !== "" && !comment.test(line)) visit(line, offset);
    offset += raw.length + 1;
  }
}

function nameOf(key: string): string | undefined {
  return key === "background" || key === "foreground" ? key : SLOT_NAMES[Number(/^color(\d+)$/.exec(key)?.[1])];
}

/** These formats have no comments at the end of a line, but people write them. */
function withoutComment(value: string): string {
  return value
    .replace(/\s(?:#\s|!|\/\/|\/\*).*/s, "")
    .trim()
    .replace(/^"(.*)"$/, "$1");
}

export function readKitty(source: Source): void {
  source.name = /^## *name: *(\S.*)$/m.exec(source.text)?.[1]?.trim();
  eachLine(source, /^#/, (line, offset) => {
    const [key = ""] = line.split(/\s/, 1);
    const name = nameOf(key);
    if (name) source.set(name, source.parseColor(withoutComment(line.slice(key.length).trim()), offset));
    else if (!/^[\w.+-]+$/.test(key)) source.fail(`expected a setting and its value, got ${quoted(line)}`, offset);
  });
}

export function readGhostty(source: Source): void {
  eachLine(source, /^#/, (line, offset) => {
    const [, key, value = ""] =
      /^([\w-]+)\s*=\s*(.*)$/s.exec(line) ?? source.fail(`expected key = value, got ${quoted(line)}`, offset);
    if (key === "background" || key === "foreground") source.set(key, source.parseColor(withoutComment(value), offset));
    if (key !== "palette") return;
    const [, index, color] =
      /^(\d+)\s*=\s*(.*)$/s.exec(withoutComment(value)) ?? source.fail("expected palette = N=COLOUR", offset);
    source.set(SLOT_NAMES[Number(index)], source.parseColor(color, offset));
  });
}

export function readXresources(source: Source): void {
  const defines = new Map<string, string>();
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
    const name = nameOf(line.slice(0, colon).trim().split(/[.*]/).at(-1) ?? "");
    // URxvt puts an opacity in brackets before a colour.
    const value = withoutComment(line.slice(colon + 1).trim()).replace(/^\[\d+\]/, "");
    if (name) source.set(name, source.parseColor(defines.get(value) ?? value, offset));
  });
}
