// A style that is written as PyTermGUI's template. The style in force at {item} is the node's own:
//   [dim]> [/ bold !upper]{item}   is bold, and puts a dim "> " before its text, which is in capitals
import { invalidAt, type Path, quoted } from "../../../protocol/errors.js";
import { DEFAULT } from "../color/ink.js";
import type { Rules, TemplatePart } from "./rules.js";

type Draft = Record<string, unknown>;

const ITEM = "{item}";
const PIECE = /\\\[|\[([^[\]]*)\]|\{item\}|(?:(?!\{item\}|\\\[)[^[])+|\[/g;
const TAG = /\([\d\s,;]*\)|\S+/g;
const MOST_PARTS = 32;
const WORDS = new Map(
  Object.entries({ "#auto": "auto", invisible: "hidden", blink2: "rapid-blink", fg: "default", bg: "on default" }),
);

export const isTemplate = (style: string): boolean => style.includes(ITEM);

function asStyle(tag: string): string {
  if (tag.startsWith("~")) return `link ${tag.slice(1)}`;
  if (tag.startsWith("@")) return `on ${asStyle(tag.slice(1))}`;
  return WORDS.get(tag) ?? tag.replace(/^\(?(\d+);(\d+);(\d+)\)?$/, "($1,$2,$3)");
}

/** The rules that undo these. */
function opposites(rules: Draft): Draft {
  const off = (name: string): unknown => ({ fg: DEFAULT, bg: DEFAULT, link: "" })[name] ?? false;
  return Object.fromEntries(Object.keys(rules).map((name) => [name, off(name)]));
}

/** `resolve` reads an ordinary style. */
export function templateRules(template: string, path: Path, resolve: (style: string) => Rules): Rules {
  let rules: Draft = {};
  let macros: string[] = [];
  const obey = (tag: string): void => {
    if (isTemplate(tag)) throw invalidAt(path, `${ITEM} cannot be inside a tag`);
    const name = tag.replace(/^\//, "");
    if (name === "" || name === "!") macros = [];
    if (name === "") rules = {};
    else if (name.startsWith("!"))
      macros = name === tag ? [...macros, name] : macros.filter((macro) => macro.split("(")[0] !== name);
    else if (name === tag) rules = { ...rules, ...resolve(asStyle(name)) };
    else {
      const ended = name === "~" ? { link: "" } : resolve(asStyle(name));
      rules = Object.fromEntries(Object.entries(rules).filter(([rule]) => !(rule in ended)));
    }
  };

  const parts: TemplatePart[] = [];
  for (const [piece, group] of template.matchAll(PIECE)) {
    if (group !== undefined) macros = [...macros];
    for (const [tag] of group?.matchAll(TAG) ?? []) obey(tag);
    if (group === undefined)
      parts.push({ text: piece === ITEM ? undefined : piece.replace("\\[", "["), rules, macros });
    if (parts.length + macros.length > MOST_PARTS)
      throw invalidAt(path, `a template has at most ${MOST_PARTS} parts and macros`);
  }
  const item = parts.find(({ text }) => text === undefined);
  if (!item) throw invalidAt(path, `${quoted(template)} has no ${ITEM}`);
  if (parts.length === 1 && item.macros.length === 0) return item.rules;
  const undone = opposites(item.rules);
  const apart = (part: TemplatePart): TemplatePart => ({
    ...part,
    rules: part === item ? {} : { ...undone, ...part.rules },
  });
  return { ...item.rules, template: parts.map(apart) };
}
