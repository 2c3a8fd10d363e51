import { quoted } from "../errors.js";
import { didYouMean, nearest, withSuggestionFirst } from "../validate/suggest.js";
import { Arguments, type GivenFlag, UsageError } from "./arguments.js";
import { CONNECTION_FLAGS, type Flag, kebabCase } from "./flags.js";
import { COMMANDS, type Command, type CommandName, SHELL_FUNCTIONS } from "./table.js";

/** Names that other tools teach, which no count of edits would lead to ours. */
const OTHER_NAMES = new Map(
  Object.entries({
    format: '"gesso markdown" for Markdown, or "gesso print" for markup',
    echo: '"gesso print"',
    printf: '"gesso print --markup fmtc"',
    box: '"gesso style --border rounded"',
    hr: '"gesso rule"',
    csv: '"gesso table"',
    md: '"gesso markdown"',
    select: '"gesso choose"',
    version: '"gesso --version"',
  }),
);

/** A negative number, and a dash before a space, are text. */
const LOOKS_LIKE_FLAG = /^-(?!$|\.?\d|\s)/;

const lookUp = <T>(table: Record<string, T>, name: string): T | undefined =>
  Object.hasOwn(table, name) ? table[name] : undefined;

export const isShellFunction = (name: string): boolean => Object.hasOwn(SHELL_FUNCTIONS, name);

export function commandNamed(name: string): Command {
  const command = lookUp<Command>(COMMANDS, name) ?? lookUp<Command>(SHELL_FUNCTIONS, name);
  if (command) return command;
  const other = OTHER_NAMES.get(name);
  const hint = other ? `; use ${other}` : didYouMean(name, Object.keys(COMMANDS)) || '; "gesso --help" lists them';
  throw new UsageError(`unknown command ${quoted(name)}${hint}`);
}

/** Reads flags as getopt_long does, in any order among the operands; --no-NAME and --NAME=false turn a switch off. */
class Parser {
  readonly given = new Map<string, GivenFlag>();
  readonly operands: string[] = [];
  operandsBeforeDashes: number | undefined;
  private index = 0;

  constructor(
    private readonly words: readonly string[],
    private readonly command: Command,
    private readonly isLenient: boolean,
  ) {}

  parse(): void {
    const { words, operands } = this;
    while (this.index < words.length && !((this.isLenient || this.command.endsFlags) && operands.length > 0)) {
      const word = words[this.index++] as string;
      if (word === "--") {
        this.operandsBeforeDashes = operands.length;
        break;
      }
      if (word.startsWith("--")) this.long(word);
      else if (this.isShort(word)) this.short(word);
      else operands.push(word);
    }
    for (const word of words.slice(this.index)) operands.push(word);
  }

  private find(name: string): Flag | undefined {
    return lookUp(this.command.flags, name) ?? lookUp(CONNECTION_FLAGS, name);
  }

  private get names(): string[] {
    return [...Object.keys(this.command.flags), ...Object.keys(CONNECTION_FLAGS)];
  }

  private nameOfLetter(letter: string): string | undefined {
    return this.names.find((name) => this.find(name)?.short === letter);
  }

  private isShort(word: string): boolean {
    return LOOKS_LIKE_FLAG.test(word) && (!this.isLenient || this.nameOfLetter(word.slice(1)) !== undefined);
  }

  private long(word: string): void {
    const equals = word.indexOf("=");
    const typed = equals < 0 ? word : word.slice(0, equals);
    const name = this.isLenient ? kebabCase(typed.slice(2)) : typed.slice(2);
    const opposite = equals < 0 && name.startsWith("no-") ? this.find(name.slice(3)) : undefined;
    if (this.find(name)) this.take(name, typed, equals < 0 ? undefined : word.slice(equals + 1));
    else if (opposite && !opposite.value) this.take(name.slice(3), typed, "false");
    else if (opposite && name === "no-color") this.take("color", typed, "never");
    else throw this.unknown(typed, nearest(name, this.names));
  }

  private short(word: string): void {
    for (let at = 1; at < word.length; at++) {
      const name = this.nameOfLetter(word.charAt(at));
      const meant = word.slice(1);
      if (name === undefined) throw this.unknown(word, this.find(meant) ? meant : undefined);
      const takesValue = Boolean(this.find(name)?.value);
      this.take(name, `-${word.charAt(at)}`, (takesValue && word.slice(at + 1)) || undefined);
      if (takesValue) return;
    }
  }

  private take(name: string, typed: string, attached: string | undefined): void {
    const flag = this.find(name) as Flag;
    const asSwitch = attached === undefined || attached === "true" || (attached !== "false" && attached);
    this.given.set(name, { flag, typed, value: flag.value ? (attached ?? this.valueAfter(typed, name)) : asSwitch });
  }

  private valueAfter(typed: string, name: string): string {
    const value = this.words[this.index++];
    if (value === undefined) throw new UsageError(`${typed} needs a value`);
    if (this.isLenient || this.command.takesAnyValue || !/^--?[a-z]/i.test(value)) return value;
    throw new UsageError(`${typed} needs a value; if ${quoted(value)} is the value, write it as --${name}=VALUE`);
  }

  private unknown(typed: string, meant: string | undefined): UsageError {
    const hint = meant ? `did you mean "--${meant}"?` : "put -- before text that starts with a dash";
    return new UsageError(`unknown option ${quoted(typed)}; ${hint}`);
  }
}

/** The command's name and its other words. --socket and --tcp may come before the name too. */
export function splitCommand(argv: readonly string[]): [name: string, words: string[]] {
  let start = 0;
  while (/^--(socket|tcp)(=|$)/.test(argv[start] ?? "")) start += argv[start]?.includes("=") ? 1 : 2;
  return [argv[start] ?? "--help", argv.toSpliced(start, 1)];
}

export function parseAs(name: CommandName, command: Command, words: readonly string[]): Arguments {
  const isLenient = isShellFunction(name);
  if (command.isVerbatim || (isLenient && Object.keys(command.flags).length === 0))
    return new Arguments(name, command, new Map(), [...words]);
  const parser = new Parser(words, command, isLenient);
  parser.parse();
  return new Arguments(name, command, parser.given, parser.operands, parser.operandsBeforeDashes);
}

export const parseCommand = (name: string, words: readonly string[]): Arguments =>
  parseAs(name as CommandName, commandNamed(name), words);

/** Takes the first operand, which says what to do. */
export function takeAction<T extends string>({ command, operands }: Arguments<unknown>): T {
  const names = Object.keys(command.actions ?? {});
  const name = operands.shift() ?? "";
  if (names.includes(name)) return name as T;
  const expected = `expected one of ${names.join(", ")}`;
  throw new UsageError(name ? withSuggestionFirst(`${expected}, got ${quoted(name)}`, name, names) : expected);
}

/** The two parts of `step TITLE -- COMMAND`. The dashes are needed, so that the command's flags stay its own. */
export function stepParts({ operands, operandsBeforeDashes }: Arguments): { title: string; command: string[] } {
  const [title, ...command] = operands;
  // Only a title that begins with a dash comes after the dashes. In `step -- sudo rm x`, none was given.
  const hasTitle = operandsBeforeDashes === 1 || (operandsBeforeDashes === 0 && title?.startsWith("-"));
  if (title === undefined || command.length === 0 || !hasTitle)
    throw new UsageError("expected TITLE -- COMMAND, with a title of several words in quotes");
  return { title, command };
}
