// How a flag is declared, and the flags that many commands share.

import { BORDERS, COLOR_DEPTHS, DIALECTS, FORMATS, LOG_TIMES } from "../names.js";

export interface Flag {
  /** What its value is called in the help; a flag without one is a switch. FILE is completed as a path. */
  value?: string;
  short?: string;
  /** Makes sense alone, and is followed by the choices. A flag without it is left out of the help, though it is completed. */
  help?: string;
  /** What applies when the flag is not given, in words for the help. Parsing does not use it. */
  default?: string;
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
  socket: { value: "FILE", help: "the path of the daemon's socket", default: "$GESSO_SOCKET, or one for each user" },
  tcp: { value: "[HOST:]PORT", help: "use a daemon on TCP, with the token in $GESSO_TOKEN", default: "$GESSO_TCP" },
  help: { short: "h", help: "show this help" },
} as const satisfies Flags;

export const CONTEXT_FLAGS = {
  theme: { value: "NAME", help: "the built-in or saved theme to use", default: "$GESSO_THEME" },
  color: {
    value: "WHEN",
    choices: ["always", "auto", "never"],
    help: "when to use colour, even in a pipe or $(…)",
    default: "$GESSO_COLOR, or auto",
  },
  profile: {
    value: "NAME|JSON",
    choices: COLOR_DEPTHS,
    isOpen: true,
    help: "what the terminal can show, as profile fields in JSON or as a colour depth",
    default: "detected",
  },
  columns: { value: "N", help: "the terminal's width, or 0 for no limit", default: "detected" },
  session: {
    value: "NAME",
    help: "use the theme and profile of this named session",
    default: "$GESSO_SESSION",
    sets: ["session", "name"],
  },
} as const satisfies Flags;

export const ENCODING_FLAG = {
  encoding: { value: "NAME", help: "the input's encoding, such as windows-1252", default: "UTF-8 or UTF-16" },
} as const satisfies Flags;

export const MARKUP_FLAGS = {
  markup: { value: "NAME", short: "m", choices: DIALECTS, help: "how styles are written in the text", default: "ansi" },
  strict: { help: "treat invalid markup as an error" },
} as const satisfies Flags;

export const TEXT_FLAGS = { ...MARKUP_FLAGS, ...ENCODING_FLAG, ...CONTEXT_FLAGS } as const satisfies Flags;

export const RENDER_FLAGS = {
  format: { value: "NAME", choices: FORMATS, help: "the output format", default: "ansi" },
  classes: { help: "in HTML, write the theme's colours as CSS variables" },
  "no-wrap": { help: "do not wrap long lines" },
  ...TEXT_FLAGS,
} as const satisfies Flags;

export const TIMES_FLAG = {
  times: { value: "NAME", choices: LOG_TIMES, help: "how to show the timestamps in a CI log", default: "full" },
} as const satisfies Flags;

/** For a function that commands share, to state which flags it reads. */
export type ContextFlags = FlagValues<typeof CONTEXT_FLAGS>;
export type EncodingFlag = FlagValues<typeof ENCODING_FLAG>;
export type TimesFlag = FlagValues<typeof TIMES_FLAG>;
export type RenderFlags = FlagValues<typeof RENDER_FLAGS>;

export const JSON_FLAG = { json: { help: "print the result as JSON" } } as const satisfies Flags;

export const START_FLAGS = {
  preload: { help: "load the daemon's libraries now, so that the first calls are fast" },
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
  background: { value: "COLOR", help: "the colour behind the text", sets: ["bg"] },
  ...Object.fromEntries(
    "bold dim italic underline strikethrough overline reverse blink"
      .split(" ")
      .map((name) => [name, { help: name === "reverse" ? "swap the text and background colours" : `${name} text` }]),
  ),
  faint: { help: "the same as --dim", sets: ["dim"] },
  inline: {},
  border: { value: "NAME", choices: BORDERS, help: "the kind of border", default: "none" },
  "border-foreground": { value: "COLOR", help: "the border's colour", sets: ["borderFg"] },
  "border-background": { value: "COLOR", help: "the colour behind the border", sets: ["borderBg"] },
  title: { value: "TEXT", help: "a title in the top border" },
  align: { value: "WHERE", choices: ALIGNMENTS, help: "how to align the lines", default: "left" },
  width: { value: "SIZE", help: "the width, including padding and border: a number of columns, 50% or fill" },
  height: { value: "SIZE", help: "the minimum height, in lines" },
  padding: { value: '"N N"', help: "space inside the border: one to four numbers, as in CSS" },
  margin: { value: '"N N"', help: "space outside the border: one to four numbers, as in CSS" },
  ...flagsNamed(OTHER_RULES, { value: "VALUE" }),
} as const satisfies Flags;

export const STYLE_FLAGS = {
  ...RULE_FLAGS,
  style: { value: "STYLE", short: "s", help: 'a style string, such as "bold red on blue"; other flags override it' },
} as const satisfies Flags;
