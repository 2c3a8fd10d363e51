import { at, type Path, pathKeys, quoted } from "../../../protocol/errors.js";
import { didYouMean } from "../../../protocol/validate/suggest.js";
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

/** What editors, package managers and people add to the name of a copy or a template. */
const COPY_ENDING =
  /(~|\.(bak|backup|old|new|orig|save|tmp|in|dist|default|example|sample|template|(dpkg|ucf)-\w+|rpm(new|orig|save)|pac(new|save)|\d+))$/;

/** By the whole name, or else by its longest ending. A dotfile's name counts as an ending too, as in bash.bashrc. */
function languageOfName(name: string): string | undefined {
  const parts = name.split(".");
  const endings = parts.slice(1).map((_part, index) => `.${parts.slice(index + 1).join(".")}`);
  const keys = [`!${name}`, ...endings, ...endings.map((ending) => `!${ending}`)];
  return keys.map((key) => grammars().get(key)).find(Boolean);
}

/** A copy has the language of its original, as x.py.bak has. The last resort is the first word, as in Dockerfile.dev. */
export function languageOfFile(path: string): string | undefined {
  let name = path
    .slice(-200)
    .toLowerCase()
    .replace(/.*[/\\]/s, "");
  while (!languageOfName(name) && COPY_ENDING.test(name)) name = name.replace(COPY_ENDING, "");
  if (name.endsWith(".txt")) return grammars().get(`!${name}`) ?? PLAIN_TEXT;
  return languageOfName(name) ?? grammars().get(`!${name.split(".")[0]}`);
}

/** By the file's name, unless that says nothing or only "text". Then the first line decides. */
export function languageOfSource(path: string | undefined, source: string): string | undefined {
  const named = languageOfFile(path ?? "");
  if (named !== undefined && named !== PLAIN_TEXT) return named;
  return languageOfScript(source) ?? OPENINGS.find(([opening]) => opening.test(source))?.[1] ?? named;
}

const OPENINGS: [opening: RegExp, language: string][] = [
  [/^<\?php\b/, "php"],
  [/^(<\?xml |<!doctype html)/i, "markup"],
  [/^diff --git /, "diff"],
];

function languageOfScript(source: string): string | undefined {
  const [program, ...args] = /^#![ \t]*(.{0,200})/.exec(source)?.[1]?.split(/\s+/) ?? [];
  const path = program?.endsWith("/env") ? args.find((word) => !/^-|=/.test(word)) : program;
  const name = path?.replace(/.*\//, "").toLowerCase();
  return name && (grammars().get(`#${name}`) ?? grammars().get(`#${name.replace(/[\d.]+$/, "")}`));
}
