import { entities } from "../libraries.js";
import { stripControls } from "./escapes.js";

const RIGHT_TO_LEFT = ["Arabic", "Hebrew", "Syriac", "Thaana", "Nko", "Samaritan", "Mandaic", "Adlam"];
const SCRIPTS = [
  ...RIGHT_TO_LEFT,
  "Latin",
  "Greek",
  "Cyrillic",
  "Armenian",
  "Georgian",
  "Han",
  "Hiragana",
  "Katakana",
  "Hangul",
  "Bopomofo",
  "Thai",
  "Lao",
  "Khmer",
  "Myanmar",
  "Tibetan",
  "Mongolian",
  "Devanagari",
  "Bengali",
  "Gurmukhi",
  "Gujarati",
  "Oriya",
  "Tamil",
  "Telugu",
  "Kannada",
  "Malayalam",
  "Sinhala",
  "Ethiopic",
  "Cherokee",
  "Canadian_Aboriginal",
  "Tifinagh",
  "Yi",
];

let scriptPatterns: [string, RegExp][] | undefined;

/** In order of first appearance. */
export function scriptsOf(text: string): string[] {
  scriptPatterns ??= SCRIPTS.map((name) => [name, new RegExp(`\\p{Script=${name}}`, "u")]);
  return scriptPatterns
    .map(([name, pattern]) => ({ name, first: text.search(pattern) }))
    .filter(({ first }) => first >= 0)
    .sort((a, b) => a.first - b.first)
    .map(({ name }) => name);
}

/** By the first letter, as Unicode decides a paragraph's direction. */
export function directionOf(text: string): "ltr" | "rtl" | "neutral" {
  const letter = /\p{L}/u.exec(text)?.[0];
  if (letter === undefined) return "neutral";
  return RIGHT_TO_LEFT.includes(scriptsOf(letter)[0] ?? "") ? "rtl" : "ltr";
}

const BLOCK_TAGS =
  /^(p|div|br|hr|li|ul|ol|dl|dt|dd|h[1-6]|tr|td|th|table|pre|blockquote|section|article|header|footer|nav|title)$/;
/** Each alternative ends at the end of the text if it is never closed, so none is ever scanned twice. */
const HTML_MARKUP =
  /<!--[\s\S]*?(?:-->|$)|<(script|style)\b[\s\S]*?(?:<\/\1\s*>|$)|<[/!?]?([a-z][a-z0-9]*)(?:=\s*"[^"]*"|=\s*'[^']*'|[^>]){0,9999}>?/gi;

/** The words of an HTML document, on one line. */
export function htmlText(html: string): string {
  const bare = html.replace(HTML_MARKUP, (_, _raw, tag?: string) =>
    BLOCK_TAGS.test(tag?.toLowerCase() ?? "") ? " " : "",
  );
  return stripControls(entities().decodeHTML(bare))
    .replace(/[ \t\n]+/g, " ")
    .trim();
}
