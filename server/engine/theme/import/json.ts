import type { ParseError } from "jsonc-parser";
import type { PathKey } from "../../../../protocol/errors.js";
import type { Limits } from "../../../../protocol/limits.js";
import type { ImportFormat } from "../../../../protocol/names.js";
import { type Theme, theme as themeSchema } from "../../../../protocol/schemas/context.js";
import { explain, isObject } from "../../../../protocol/validate/explain.js";
import { checkNesting } from "../../../../protocol/validate/params.js";
import { SLOT_NAMES, toHex } from "../../color/ink.js";
import { jsonc } from "../../libraries.js";
import { jsonMistake } from "../../read/json.js";
import type { ThemeFile } from "./theme-file.js";

/** The version of the files that Gesso saves and exports. */
export const FORMAT_VERSION = 1;

const TERMINAL_NAMES = ["background", "foreground", ...SLOT_NAMES];

/** A JSON file that may have comments and trailing commas, and can say where each of its values is. */
export class JsonFile {
  readonly value: Record<string, unknown>;

  constructor(
    readonly source: ThemeFile,
    limits: Limits,
  ) {
    const errors: ParseError[] = [];
    let value: unknown;
    try {
      value = jsonc().parse(source.text, errors, { allowTrailingComma: true });
    } catch {
      source.fail("this is nested too deeply");
    }
    const [error] = errors;
    if (error) source.fail(jsonMistake(error), error.offset);
    if (source.text.includes('"__proto__"'))
      source.fail('no key may be named "__proto__"', source.text.indexOf('"__proto__"'));
    this.value = isObject(value) ? value : source.fail("expected a JSON object", 0);
    checkNesting(this.value, limits);
  }

  offsetOf(path: PathKey[]): number {
    const { parseTree, findNodeAtLocation } = jsonc();
    const tree = parseTree(this.source.text);
    const node = tree && findNodeAtLocation(tree, path);
    return node?.offset ?? (path.length > 0 ? this.offsetOf(path.slice(0, -1)) : 0);
  }

  fail(cause: string, path: PathKey[]): never {
    return this.source.fail(path.length > 0 ? `${path.join(".")}: ${cause}` : cause, this.offsetOf(path));
  }

  /** Finding a value's place means parsing again, so that is done only for one that is wrong. */
  color(value: unknown, path: PathKey[]): number {
    try {
      return this.source.parseColor(value, -1);
    } catch {
      return this.source.parseColor(value, this.offsetOf(path));
    }
  }

  /** The fields other than `format`, which must be one that this release can read. */
  versioned(): Record<string, unknown> {
    const { format = FORMAT_VERSION, $schema: _forEditors, ...fields } = this.value;
    if (format === FORMAT_VERSION) return fields;
    const isNewer = typeof format === "number" && format > FORMAT_VERSION;
    return this.fail(
      isNewer
        ? `version ${format} is from a newer Gesso; this one reads ${FORMAT_VERSION}`
        : `expected ${FORMAT_VERSION}`,
      ["format"],
    );
  }
}

export function detectJsonFormat({ value }: JsonFile): ImportFormat | undefined {
  const keys = [value, value.colors].flatMap((object) => (isObject(object) ? Object.keys(object) : []));
  if ("format" in value || "extends" in value || "styles" in value) return "gesso";
  if (keys.some((key) => /^(terminal\.|editor\.(back|fore)ground|workbench\.colorCustomizations)/.test(key)))
    return "vscode";
  if (isObject(value.theme) && !("schemes" in value)) return "vargula";
  const hasOnly = (...names: string[]): boolean =>
    Object.keys(value).every((key) => key === "$schema" || names.includes(key));
  if (Array.isArray(value.colors) && hasOnly("colors", "metadata")) return "vargula";
  if ("colors" in value) return hasOnly("colors", "meta") ? "gesso" : undefined;
  return "schemes" in value || SLOT_NAMES.some((name) => name in value) ? "windows-terminal" : undefined;
}

function checked(file: JsonFile, candidate: unknown, relocate: (path: PathKey[]) => PathKey[] = (path) => path): Theme {
  const [issue] = explain(themeSchema, candidate);
  return issue ? file.fail(issue.message, relocate(issue.path)) : (candidate as Theme);
}

export function readGesso(file: JsonFile): Theme {
  return checked(file, file.versioned());
}

/** A palette's colours become palette1 and so on, and the first of them these roles too. */
const PALETTE_ROLES = ["primary", "secondary", "accent", "tertiary"];

export function readVargula(file: JsonFile): { theme: Theme; palette?: string[] } {
  const { colors: list, metadata } = file.value;
  if (!Array.isArray(list)) return { theme: readVargulaTheme(file) };
  if (list.length === 0) file.fail("the list of colours is empty", ["colors"]);
  const palette = list.map((color, index) => toHex(file.color(color, ["colors", index])));
  const colors = Object.fromEntries([
    ...PALETTE_ROLES.slice(0, palette.length).map((role, index) => [role, palette[index]]),
    ...palette.map((hex, index) => [`palette${index + 1}`, hex]),
  ]);
  return { theme: { colors, styles: {}, ...(isObject(metadata) && { meta: metadata }) }, palette };
}

/** A Vargula theme maps each name to a colour, or to a style of `color`, `bg` and `look`. */
function readVargulaTheme(file: JsonFile): Theme {
  const { theme, metadata } = file.value;
  const colors: Record<string, unknown> = {};
  const styles: Record<string, unknown> = {};
  for (const [name, entry] of Object.entries(isObject(theme) ? theme : file.fail("expected an object", ["theme"]))) {
    if (!isObject(entry)) {
      colors[name] = toHex(file.color(entry, ["theme", name]));
      continue;
    }
    const looks = [entry.look ?? []].flat().map((look) => [typeof look === "string" ? look : "look", true]);
    styles[name] = {
      ...(entry.color != null && { fg: entry.color }),
      ...(entry.bg != null && { bg: entry.bg }),
      ...Object.fromEntries(looks),
    };
  }
  return checked(file, { colors, styles, ...(isObject(metadata) && { meta: metadata }) }, ([, ...rest]) => [
    "theme",
    ...rest,
  ]);
}

function readColors(file: JsonFile, object: unknown, path: PathKey[], keysOf: (name: string) => string[]): void {
  if (!isObject(object)) return;
  for (const name of TERMINAL_NAMES) {
    const key = keysOf(name).find((candidate) => object[candidate] != null);
    if (key) file.source.set(name, file.color(object[key], [...path, key]));
  }
}

export function readWindowsTerminal(file: JsonFile): void {
  const { schemes, profiles } = file.value;
  const all: unknown[] = Array.isArray(schemes) ? schemes : [file.value];
  const names = all.map((scheme) => (isObject(scheme) && typeof scheme.name === "string" ? scheme.name : undefined));
  const chosen = isObject(profiles) && isObject(profiles.defaults) ? profiles.defaults.colorScheme : undefined;
  const index = all.length > 1 ? names.findIndex((name) => name !== undefined && name === chosen) : 0;
  if (index < 0)
    file.fail(
      `there are ${all.length} schemes (${names.join(", ")}) and none is the default; import a file with only one`,
      ["schemes"],
    );
  file.source.name = names[index];
  const keysOf = (name: string): string[] => [name.replace("magenta", "purple").replace("Magenta", "Purple"), name];
  readColors(file, all[index], Array.isArray(schemes) ? ["schemes", index] : [], keysOf);
}

export function readVscode(file: JsonFile): void {
  const { value } = file;
  const key = ["workbench.colorCustomizations", "colors"].find((candidate) => isObject(value[candidate]));
  if (typeof value.name === "string") file.source.name = value.name;
  readColors(file, key ? value[key] : value, key ? [key] : [], (name) =>
    name.endsWith("ground")
      ? [`terminal.${name}`, `editor.${name}`]
      : [`terminal.ansi${name.charAt(0).toUpperCase()}${name.slice(1)}`],
  );
}
