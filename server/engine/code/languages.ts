import { at, type Path, pathKeys, quoted } from "../../../protocol/errors.js";
import { didYouMean } from "../../../protocol/suggest.js";
import type { Context } from "../context.js";
import { LANGUAGES } from "./language-table.js";

export const PLAIN_TEXT = "text";
const PLAIN_NAMES = /^(|text|txt|plain|plaintext|none|output|raw)$/;

const SUGGESTION_EFFORT = 20_000;

let table: Map<string, string> | undefined;

function grammars(): Map<string, string> {
  table ??= new Map(
    LANGUAGES.split("\n").flatMap((line) => line.split(" ").map((key, _index, [grammar]) => [key, grammar as string])),
  );
  return table;
}

/** A name, an alias, or an ending without its dot. */
export function languageNamed(given: string): string | undefined {
  const name = given.trim().toLowerCase().replaceAll(" ", "-");
  return PLAIN_NAMES.test(name) ? PLAIN_TEXT : (grammars().get(name) ?? grammars().get(`.${name}`));
}

/** A node's `language`. One that is not known is plain text, and is reported. */
export function chosenLanguage(given: string | undefined, path: Path, context: Context): string | undefined {
  const language = given === undefined ? undefined : languageNamed(given);
  if (given === undefined || language) return language;
  context.budget.work(SUGGESTION_EFFORT);
  const names = [...grammars().keys()].filter((key) => /^\w/.test(key));
  const message = `unknown language ${quoted(given)}${didYouMean(given, names)}`;
  context.notify({ message, path: pathKeys(at(path, "language")), start: 0, end: given.length });
  return PLAIN_TEXT;
}

/** By the whole name, then by the longest ending, then by what comes before a dot, as in Dockerfile.dev. */
export function languageOfFile(path: string): string | undefined {
  const parts = path
    .slice(-200)
    .toLowerCase()
    .replace(/.*[/\\]/s, "")
    .split(".");
  const endings = parts.slice(1).map((_part, index) => `.${parts.slice(index + 1).join(".")}`);
  if (endings.at(-1) === ".txt") return grammars().get(`!${parts.join(".")}`) ?? PLAIN_TEXT;
  return [`!${parts.join(".")}`, ...endings, `!${parts[0]}`].map((key) => grammars().get(key)).find(Boolean);
}

export function languageOfScript(source: string): string | undefined {
  const [program, ...args] = /^#![ \t]*(.{0,200})/.exec(source)?.[1]?.split(/\s+/) ?? [];
  const path = program?.endsWith("/env") ? args.find((word) => !/^-|=/.test(word)) : program;
  const name = path?.replace(/.*\//, "").toLowerCase();
  return name && (grammars().get(`#${name}`) ?? grammars().get(`#${name.replace(/[\d.]+$/, "")}`));
}
