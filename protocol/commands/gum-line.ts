// Parses gum's command line by the table in gum-table.ts.

import { quoted } from "../errors.js";
import { didYouMean } from "../validate/suggest.js";
import { type Arguments, UsageError } from "./arguments.js";
import type { Flags } from "./flags.js";
import { GUM, type GumCommand, STYLE_FLAGS } from "./gum-table.js";
import { parseAs } from "./parse.js";
import type { Command } from "./table.js";

/** Gesso's flags, by name. */
export type Given = Record<string, string | boolean | undefined>;

const WORD = /^(?:-(\w),)?([\w.-]+?)(?:([=>])([\w!-]*))?$/;
/** The style flags that apply to a part, and their rules. */
const PART_RULES = {
  foreground: "fg",
  background: "bg",
  bold: "bold",
  faint: "dim",
  italic: "italic",
  strikethrough: "strikethrough",
  underline: "underline",
};

function flagsIn(words: string, prefix = ""): Flags {
  const entries = words
    .split(" ")
    .filter(Boolean)
    .map((word) => {
      const [, short, name = "", mark, own] = WORD.exec(word) ?? [];
      const sets = prefix || own === "!" ? [] : [own || name];
      return [prefix + name, { short, sets, ...(mark === "=" && { value: "VALUE" }) }];
    });
  return Object.fromEntries(entries);
}

export function gumCommand(name: string): { command: Command } & Omit<GumCommand, "flags"> {
  if (!Object.hasOwn(GUM, name))
    throw new UsageError(
      `gum has no command ${quoted(name)}${didYouMean(name, Object.keys(GUM)) || `; it has ${Object.keys(GUM).join(", ")}`}`,
    );
  const { flags: words, parts = {}, defaults } = GUM[name] as GumCommand;
  const flags = Object.assign(
    flagsIn(words),
    ...Object.keys(parts).map((prefix) => flagsIn(STYLE_FLAGS, `${prefix}.`)),
  );
  return {
    command: { summary: "", usage: "", flags, endsFlags: name === "spin", takesAnyValue: true },
    parts,
    defaults,
  };
}

/** Those of `style` have no prefix. */
function variableOf(name: string, flag: string): string {
  const written = flag.replace("selected-indicator", "selected-prefix").toUpperCase().replace(/[.-]/g, "_");
  return name === "style" && flag !== "trim" && flag !== "strip-ansi"
    ? written
    : `GUM_${name.toUpperCase()}_${written}`;
}

/** gum's own flags and operands, and those of Gesso's flags that follow from the table alone. */
export function readGumLine(
  name: string,
  words: string[],
  env: Record<string, string>,
): { args: Arguments; given: Given } {
  const { command, parts = {}, defaults } = gumCommand(name);
  const fromVariables = Object.entries(command.flags).flatMap(([flag, { value }]) => {
    const text = env[variableOf(name, flag)];
    return text ? `--${flag}=${value ? text : /^(1|true|yes)$/i.test(text)}` : [];
  });
  const args = parseAs("gum", command, [...fromVariables, ...words]);
  const given: Given = { ...defaults };
  const styles: Record<string, Record<string, unknown>> = {};
  for (const [flag, { flag: declared, value: written }] of args.flags) {
    // A switch may also be given as yes or no.
    const value = declared.value || typeof written !== "string" ? written : /^(1|true|yes)$/i.test(written);
    const [own = declared.sets ? undefined : flag] = declared.sets ?? [];
    const [, prefix = "", rule = ""] = /^(.*)\.(.*)$/.exec(flag) ?? [];
    const part = parts[prefix];
    if (own) given[own] = value;
    else if (part && Object.hasOwn(PART_RULES, rule) && value !== "")
      styles[part] = { reverse: part === "pager.match", ...styles[part], [PART_RULES[rule as "bold"]]: value };
  }
  if (Object.keys(styles).length > 0) given.styles = JSON.stringify(styles);
  return { args, given };
}
