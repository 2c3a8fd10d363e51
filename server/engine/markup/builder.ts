import { at, type Path, pathKeys, quoted } from "../../../protocol/errors.js";
import type { MarkupOptions, Token } from "../../../protocol/schemas/markup.js";
import { nearest } from "../../../protocol/validate/suggest.js";
import type { Ink } from "../color/ink.js";
import { type Context, MOST_DIAGNOSTICS } from "../context.js";
import type { Pen } from "../style/pen.js";
import { applyRules } from "../style/rules.js";
import { stripControls } from "../text/escapes.js";
import { plainText, type Run } from "../text/runs.js";
import { applyCode } from "../text/sgr.js";
import { addSubstitution, type FormatArguments, type Substitution, substitutionOf } from "./format-arguments.js";

const LONGEST_NAME = 200;

export type Restyle = (pen: Pen) => Pen;
export type Scanner = (source: string, out: MarkupBuilder, options: MarkupOptions) => void;

/** What a reading found, for a caller that wants more than the text. */
export interface Findings {
  tokens: Token[];
  /** The blocks that the source ends inside, outermost first. */
  unclosed: { opener: string; closer: string }[];
}

/** What every dialect writes into: text, changes of style, and what it has to report. */
export class MarkupBuilder {
  private readonly runs: Run[] = [];
  private current: Pen;
  /** Text is cleaned when the style changes, so that an escape sequence is seen whole. */
  private pending = "";

  constructor(
    readonly context: Context,
    readonly base: Pen,
    readonly formatArgs: FormatArguments,
    private readonly path: Path,
    readonly findings?: Findings,
  ) {
    this.current = base;
  }

  get pen(): Pen {
    return this.current;
  }

  set pen(pen: Pen) {
    this.flush();
    this.current = pen;
  }

  /** The last character so far, or "". */
  get last(): string {
    this.flush();
    return this.runs.at(-1)?.text.at(-1) ?? "";
  }

  /** Text from the source. */
  text(text: string): void {
    this.pending += text;
  }

  /** Text from an argument or token, which is never markup. */
  literal(substitution: Substitution, pen = this.current): void {
    this.flush();
    this.context.budget.claimText(typeof substitution === "string" ? substitution.length + 2 : 2);
    addSubstitution(this.runs, substitution, pen, this.context);
  }

  clean(text: string): string {
    return plainText(this.formatArgs.fill(stripControls(text), this.current, [], this.context));
  }

  code(sgr: number): void {
    this.pen = applyCode(this.current, sgr, this.base);
  }

  finish(): Run[] {
    this.flush();
    return this.runs;
  }

  token(kind: Token["kind"], name: string, start: number, end: number, argument?: string): void {
    this.context.budget.claim(this.findings ? 4 : 1);
    this.findings?.tokens.push({ kind, name, ...(argument !== undefined && { argument }), start, end });
  }

  problem(message: string, start: number, end: number, suggestion?: string): void {
    const hint = suggestion === undefined ? "" : `; did you mean "${suggestion}"?`;
    this.context.notify({
      message: message + hint,
      path: pathKeys(this.path),
      start,
      end,
      ...(hint && { suggestion }),
    });
  }

  suggest(name: string, known: Iterable<string>): string | undefined {
    const { diagnostics, budget, theme, styles, colors } = this.context;
    if (diagnostics.length >= MOST_DIAGNOSTICS) return undefined;
    budget.work(1000 + 10 * (theme.styles.size + theme.colors.size));
    return nearest(name, [...known, ...styles.names(), ...colors.roleNames()]);
  }

  unknown(what: string, name: string, start: number, end: number, known: Iterable<string>): void {
    this.problem(`unknown ${what} ${quoted(name)}`, start, end, this.suggest(name, known));
  }

  /** The text of a custom token, if `vars` has it. The token is listed either way, for a client's callbacks. */
  variable(name: string, argument: string | undefined, start: number, end: number): Substitution | undefined {
    this.token("custom", name, start, end, argument);
    return this.lookUp(argument === undefined ? name : `${name}:${argument}`);
  }

  lookUp(key: string): Substitution | undefined {
    const { vars } = this.context.input;
    return vars && Object.hasOwn(vars, key)
      ? substitutionOf(vars[key] ?? "", at(at(undefined, "vars"), key))
      : undefined;
  }

  /** A style that the theme defines. */
  themeStyle(name: string): Restyle | undefined {
    const rules = this.context.theme.styles.size > 0 ? this.context.styles.named(name) : undefined;
    return rules && ((pen) => applyRules(pen, rules));
  }

  /** A colour that the theme defines, or a role. */
  roleColor(name: string): Ink | undefined {
    return name.length > LONGEST_NAME ? undefined : this.context.colors.role(name);
  }

  /** What a name that the dialect does not know means in the theme. */
  named(name: string): Restyle | undefined {
    const ink = this.roleColor(name);
    return this.themeStyle(name) ?? (ink === undefined ? undefined : (pen) => pen.withFg(ink));
  }

  /** Like `named`, for the chosen theme's own names only, which win over a dialect's aliases. */
  chosen(name: string): Restyle | undefined {
    return this.context.theme.colors.has(name.replace(/[+-][0-3]$/, "")) ? this.named(name) : this.themeStyle(name);
  }

  private flush(): void {
    if (this.pending === "") return;
    this.formatArgs.fill(stripControls(this.pending), this.current, this.runs, this.context);
    this.pending = "";
  }
}

export function splitArgument(token: string): [name: string, argument: string | undefined] {
  const colon = token.indexOf(":");
  return colon < 0 ? [token, undefined] : [token.slice(0, colon), token.slice(colon + 1)];
}

/** For dialects whose tags lie between delimiters, and in which a doubled delimiter is the delimiter itself. */
export function scanDelimited(
  source: string,
  { open, close }: { open: string; close: string },
  on: {
    text(text: string, start: number): void;
    tag(body: string, start: number, end: number): void;
    unclosed?(start: number): void;
  },
): void {
  let from = 0;
  let mayClose = true;
  for (let index = 0; index < source.length; ) {
    const delimiter = source.startsWith(open, index) ? open : source.startsWith(close, index) ? close : undefined;
    if (delimiter === undefined) {
      index++;
      continue;
    }
    const after = index + delimiter.length;
    if (source.startsWith(delimiter, after)) {
      on.text(source.slice(from, after), from);
      from = index = after + delimiter.length;
      continue;
    }
    const closing: number = delimiter === open && mayClose ? source.indexOf(close, after) : -1;
    if (closing < 0) {
      if (delimiter === open) on.unclosed?.(index);
      mayClose &&= delimiter !== open;
      index = after;
      continue;
    }
    on.text(source.slice(from, index), from);
    on.tag(source.slice(after, closing), index, closing + close.length);
    from = index = closing + close.length;
  }
  on.text(source.slice(from), from);
}
