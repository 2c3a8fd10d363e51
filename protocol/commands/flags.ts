// How a flag is declared, and the flags that many commands share.

import { BORDERS, COLOR_DEPTHS, DIALECTS, FORMATS, LOG_TIMES } from "../names.js";

export interface Flag {
  /** What its value is called in the help; a flag without one is a switch. FILE is completed as a path. */
  value?: string;
  short?: string;
  /** A flag with neither help nor choices is left out of the help, though it is completed. */
  help?: string;
  /** For help and completion. The method that is called checks the value. */
  choices?: readonly string[];
  /** Its choices are only suggestions, so its value may be any text. */
  isOpen?: true;
  /** The params that it sets, if not the one of its own name, so that an error there can name the flag. */
  sets?: readonly string[];
}

export type Flags = Record<string, Flag>;

type ValueOf<Declared> = Declared extends { value: string } ? ChoiceOf<Declared> : boolean;
type ChoiceOf<Declared> = Declared extends { choices: readonly (infer Choice)[]; isOpen?: never } ? Choice : string;

/** What each flag gives: a boolean if it is a switch, one of its choices if it has any, and otherwise a string. */
export type FlagValues<Declared> = { [Name in keyof Declared]: ValueOf<Declared[Name]> };

/** Declares several flags that differ only in name. */
export function flagsNamed<Name extends string, const Declared extends Flag>(
  names: readonly Name[],
  flag: Declared,
): Record<Name, Declared> {
  return Object.fromEntries(names.map((name) => [name, flag])) as Record<Name, Declared>;
}

export const camelCase = (name: string): string => name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
export const kebabCase = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

export const CONNECTION_FLAGS = {
  socket: { value: "FILE", help: "the daemon's socket ($GESSO_SOCKET)" },
  tcp: { value: "[HOST:]PORT", help: "a daemon on TCP ($GESSO_TCP), with the token in $GESSO_TOKEN" },
  help: { short: "h", help: "show this" },
} as const satisfies Flags;

export const CONTEXT_FLAGS = {
  theme: { value: "NAME", help: "a built-in or saved theme ($GESSO_THEME)" },
  color: { value: "WHEN", choices: ["always", "auto", "never"], help: "always keeps colour in $(…) ($GESSO_COLOR)" },
  profile: { value: "NAME|JSON", choices: COLOR_DEPTHS, isOpen: true, help: "or profile fields" },
  columns: { value: "N", help: "the terminal's width; 0 is unlimited" },
  session: { value: "NAME", help: "a named session ($GESSO_SESSION)", sets: ["session", "name"] },
} as const satisfies Flags;

export const ENCODING_FLAG = {
  encoding: { value: "NAME", help: "the input's encoding, such as windows-1252, if it is not UTF-8 or UTF-16" },
} as const satisfies Flags;

export const MARKUP_FLAGS = {
  markup: { value: "NAME", short: "m", choices: DIALECTS },
  strict: { help: "fail on bad markup" },
} as const satisfies Flags;

export const TEXT_FLAGS = { ...MARKUP_FLAGS, ...ENCODING_FLAG, ...CONTEXT_FLAGS } as const satisfies Flags;

export const RENDER_FLAGS = {
  format: { value: "NAME", choices: FORMATS },
  classes: { help: "in HTML, the theme's colours as CSS variables" },
  "no-wrap": { help: "leave long lines to the terminal" },
  ...TEXT_FLAGS,
} as const satisfies Flags;

export const TIMES_FLAG = {
  times: { value: "NAME", choices: LOG_TIMES, help: "how a CI log's times are shown" },
} as const satisfies Flags;

/** For a function that commands share, to state which flags it reads. */
export type ContextFlags = FlagValues<typeof CONTEXT_FLAGS>;
export type EncodingFlag = FlagValues<typeof ENCODING_FLAG>;
export type TimesFlag = FlagValues<typeof TIMES_FLAG>;
export type RenderFlags = FlagValues<typeof RENDER_FLAGS>;

export const JSON_FLAG = { json: { help: "print the result as JSON" } } as const satisfies Flags;

export const START_FLAGS = {
  preload: { help: "load the libraries now, so that no first call waits for them" },
  ...JSON_FLAG,
} as const satisfies Flags;

export const ALIGNMENTS = ["left", "center", "right"] as const;

const SIDES = ["top", "right", "bottom", "left"];

/** The style rules that the help does not list one by one. */
const OTHER_RULES = [
  ..."fg bg underline-color hidden framed encircled fraktur underline-spaces strikethrough-spaces link link-params".split(
    " ",
  ),
  ..."transform inherit max-width max-height padding-char margin-char margin-bg valign grow tab-width".split(" "),
  ..."tab-stops wrap overflow border-fg border-bg subtitle title-align subtitle-align".split(" "),
  ..."gradient bg-gradient border-gradient border-sides border-corner-style".split(" "),
  ...SIDES.flatMap((side) => [`padding-${side}`, `margin-${side}`, `border-${side}`]),
  ...SIDES.flatMap((side) => [`border-${side}-fg`, `border-${side}-bg`]),
];

/** Each sets one style rule. */
export const RULE_FLAGS = {
  foreground: { value: "COLOR", help: "the text's colour", sets: ["fg"] },
  background: { value: "COLOR", help: "the colour behind it", sets: ["bg"] },
  ...Object.fromEntries(
    "bold dim italic underline strikethrough overline reverse blink"
      .split(" ")
      .map((name) => [name, { help: `${name} text` }]),
  ),
  faint: { help: "the same as --dim", sets: ["dim"] },
  inline: {},
  border: { value: "NAME", choices: BORDERS },
  "border-foreground": { value: "COLOR", help: "the border's colour", sets: ["borderFg"] },
  "border-background": { value: "COLOR", help: "the colour behind the border", sets: ["borderBg"] },
  title: { value: "TEXT", help: "set in the top edge" },
  align: { value: "WHERE", choices: ALIGNMENTS },
  width: { value: "SIZE", help: "cells, 50% or fill, with padding and border" },
  height: { value: "SIZE", help: "the least height" },
  padding: { value: '"N N"', help: "one to four numbers, as in CSS" },
  margin: { value: '"N N"', help: "likewise" },
  ...flagsNamed(OTHER_RULES, { value: "VALUE" }),
} as const satisfies Flags;

export const STYLE_FLAGS = {
  ...RULE_FLAGS,
  style: { value: "STYLE", short: "s", help: 'a style string, such as "bold red on blue", under the other flags' },
} as const satisfies Flags;
