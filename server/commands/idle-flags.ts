// Flags that a command accepts but cannot apply. Scripts may pass them, so they get a note and not a refusal.

import type { Arguments } from "../../protocol/commands/arguments.js";
import { type ActionOf, ADJUSTMENTS, type CommandName, type FlagsOf } from "../../protocol/commands/table.js";
import { quoted } from "../../protocol/errors.js";
import { THEME_BASES } from "../../protocol/names.js";
import { unknownParts } from "../engine/prompts/ignored.js";

/** Flags, and the words that end "does nothing". */
type Idle = [flags: readonly string[], where: string];
type FlagOf<Name extends CommandName> = keyof FlagsOf<Name> & string;

const MARKUP = ["markup", "strict"] as const;
const PICTURE = ["format", "classes"] as const;
const TERMINAL = ["color", "profile", "columns"] as const;
const COLORS = ["theme", "session"] as const;
const SWATCHES = ["json", ...TERMINAL, ...COLORS] as const;

const NO_INPUT: Idle = [["encoding"], "here, since no input is read"];
const NO_MARKUP: Idle = [MARKUP, "here, since the input is not read as markup"];
const NO_ROW: Idle = [["grow"], "outside a row or a column"];

/** The flags that each action reads. */
const THEME_FLAGS: Record<ActionOf<"theme">, FlagOf<"theme">[]> = {
  list: ["format", ...SWATCHES],
  show: ["format", ...SWATCHES],
  generate: [
    "name",
    "save",
    "scheme",
    "background",
    ...THEME_BASES,
    "level",
    "seed",
    "format",
    "json",
    "session",
    ...TERMINAL,
  ],
  import: ["name", "save", "force", "from", "encoding", "format", "json", "session", ...TERMINAL],
  export: ["to", "format"],
  delete: ["json"],
};

const PALETTE_FLAGS: Record<ActionOf<"palette">, FlagOf<"palette">[]> = {
  generate: ["scheme", "count", "seed", ...SWATCHES],
  adjust: [...ADJUSTMENTS, "hue", "invert", "complement", "space", ...SWATCHES],
  mix: ["weight", "space", ...SWATCHES],
  gradient: ["count", "space", ...SWATCHES],
  convert: ["json", ...COLORS],
  simulate: ["vision", ...SWATCHES],
  check: ["vision", "json", ...COLORS],
  pick: [...SWATCHES],
  save: ["json", ...COLORS],
  import: ["json", ...TERMINAL],
  load: ["json", ...TERMINAL],
  list: ["json"],
  delete: ["json"],
};

function unreadByAction({ name, command, operands }: Arguments, read: Record<string, string[]>): Idle[] {
  const [action = ""] = operands;
  if (!Object.hasOwn(read, action)) return [];
  const unread = Object.keys(command.flags).filter((flag) => !read[action]?.includes(flag));
  return [[unread, `in ${name} ${action}`]];
}

const isOn = (args: Arguments, flag: string): boolean => args.flags.get(flag)?.value === true;

function ofTable(args: Arguments): Idle[] {
  if (isOn(args, "choose"))
    return [[["records", "border", "row-lines", "width", "height", "print", ...PICTURE, ...MARKUP], "with --choose"]];
  return [
    [isOn(args, "records") ? ["align"] : [], "with --records"],
    [["return-column", "hints", "defaults", "mouse", "padding", "timeout", "page-size"], "without --choose"],
  ];
}

function ofThemeJson(args: Arguments): Idle[] {
  const draws = ["list", "show", "generate", "import"].includes(args.operands[0] ?? "");
  return draws && isOn(args, "json") ? [[["format"], "with --json"]] : [];
}

function ofChart(args: Arguments): Idle[] {
  const kind = args.string("kind");
  const hasPlot = kind !== "bar" && kind !== "sparkline";
  const where = `on a ${kind} chart`;
  return [
    NO_MARKUP,
    [hasPlot ? [] : ["height"], where],
    [kind === undefined || kind === "histogram" ? [] : ["bins"], where],
  ];
}

function ofList(args: Arguments): Idle[] {
  const counts = ["arabic", "roman", "alphabet"].includes(args.string("marker") ?? "");
  return counts ? [] : [[["start"], "unless --marker is arabic, roman or alphabet"]];
}

function ofMenu(args: Arguments): Idle[] {
  const isMultiple = isOn(args, "multiple") || Number(args.string("limit")) > 1;
  return [
    [isMultiple ? [] : ["ordered", "ticked", "unticked"], "without --multiple"],
    [isOn(args, "read0") ? ["input-delimiter"] : [], "with --read0"],
    [isOn(args, "print0") ? ["output-delimiter"] : [], "with --print0"],
  ];
}

function ofText(args: Arguments): Idle[] {
  return args.has("pattern") ? [NO_INPUT] : [NO_INPUT, [["pattern-hint"], "without --pattern"]];
}

function ofProgress(args: Arguments): Idle[] {
  if (isOn(args, "bytes")) return [[["lines", "unit", "encoding", "strict", ...PICTURE], "with --bytes"]];
  if (args.operands.length === 0) return [[["strict", ...PICTURE], "without a VALUE"]];
  const hasTotal = /[/%]/.test(args.operands.join("/"));
  return [
    [["lines", "encoding"], "with a VALUE"],
    [hasTotal ? ["total"] : [], "when the VALUE has a total of its own"],
  ];
}

function ofAny(args: Arguments): Idle[] {
  return ["html", "spans"].includes(args.string("format") ?? "")
    ? []
    : [[["classes"], "without --format html or spans"]];
}

const IDLE: { [Name in CommandName]?: (args: Arguments) => Idle[] } = {
  chart: ofChart,
  list: ofList,
  choose: ofMenu,
  code: () => [NO_MARKUP],
  confirm: () => [NO_INPUT],
  convert: () => [[["columns"], "here, since lines are not wrapped"]],
  demo: () => [[["encoding", ...MARKUP], NO_INPUT[1]]],
  diff: () => [NO_MARKUP],
  file: () => [NO_INPUT],
  filter: ofMenu,
  input: ofText,
  join: (args) => [NO_INPUT, [isOn(args, "vertical") ? ["horizontal"] : [], "with --vertical"]],
  json: () => [NO_MARKUP],
  markdown: () => [NO_MARKUP],
  pager: () => [[["padding"], "here, since the pager has the whole screen"]],
  palette: (args) => unreadByAction(args, PALETTE_FLAGS),
  progress: ofProgress,
  rule: () => [NO_INPUT],
  shot: () => [[["color"], "in a picture; --profile sets its colours"]],
  style: () => [NO_ROW],
  table: ofTable,
  theme: (args) => [...unreadByAction(args, THEME_FLAGS), ...ofThemeJson(args)],
  write: ofText,
  gesso_print: () => [NO_ROW],
  gesso_render: () => [NO_ROW, [["trim", "strip-ansi"], "to a node"]],
  gesso_style: () => [NO_ROW],
};

/** The flag that takes the place of a command's operand, and that operand's name. */
const IN_PLACE_OF: { [Name in CommandName]?: [flag: FlagOf<Name>, operand: string] } = {
  markdown: ["text", "FILE"],
  pager: ["text", "FILE"],
  progress: ["bytes", "VALUE"],
};

function idleOperandNotes(args: Arguments): string[] {
  const [flag, operand] = IN_PLACE_OF[args.name] ?? [];
  const isReplaced = flag !== undefined && args.has(flag) && args.flags.get(flag)?.value !== false;
  return isReplaced && args.operands.length > 0 ? [`${operand} does nothing with ${args.typed(flag)}`] : [];
}

/** An action takes as many operands as its usage names, unless that has dots. */
function extraOperandNotes({ name, command, operands: [action = "", ...given] }: Arguments): string[] {
  const usage = new Map(Object.entries(command.actions ?? {})).get(action);
  if (usage === undefined || usage.includes("...")) return [];
  const { length } = usage.replace(/\(.*/, "").match(/\S+/g) ?? [];
  return given
    .slice(length, length + 1)
    .map((word) => `${quoted(word)} and any later arguments are ignored by ${name} ${action}`);
}

function unknownPartNotes(args: Arguments): string[] {
  try {
    return unknownParts(JSON.parse(args.string("styles") ?? "{}"), ["spinner.title"]).map(({ message }) => message);
  } catch {
    // The command itself refuses what is not a JSON object.
    return [];
  }
}

/** A line for each flag or operand that was given and cannot apply. */
export function idleFlagNotes(args: Arguments): string[] {
  const idle: Idle[] = [...(IDLE[args.name]?.(args) ?? []), ...ofAny(args)];
  const ofFlags = idle.flatMap(([flags, where]) =>
    flags.filter((flag) => args.has(flag)).map((flag) => `${args.typed(flag)} does nothing ${where}`),
  );
  return [...ofFlags, ...idleOperandNotes(args), ...extraOperandNotes(args), ...unknownPartNotes(args)];
}
