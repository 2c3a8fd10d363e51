import { type Path, pathKeys } from "../../../protocol/errors.js";
import type { Context } from "../context.js";
import type { PartPens } from "../part-styles.js";
import type { Line } from "../text/line.js";
import { toLines } from "../text/measure.js";
import { plainText, type Run } from "../text/runs.js";
import { prismFor } from "./grammars.js";
import { PLAIN_TEXT } from "./languages.js";
import { type Piece, tokenize } from "./tokens.js";

export const TAB_WIDTH = 4;

/** Controls, and what would hide or reorder the code round it. */
const UNSEEN = /[\x00-\x08\x0b-\x1f\x7f-\x9f\xad\u202a-\u202e\u2066-\u2069]/g;
/** Roughly what a grammar makes a token of, and what each then takes. */
const [TOKEN, TOKEN_PIECES] = [/\w+|\S/g, 6];
const CONTROL_PICTURES = 0x2400;

/** Source as it is shown: no control is obeyed, and none is dropped. */
export function visible(source: string, { profile, budget }: Context): string {
  const whole = source.toWellFormed();
  if (whole.search(UNSEEN) < 0) return whole;
  return whole.replaceAll("\r\n", "\n").replace(UNSEEN, (control) => {
    budget.claim(4);
    const code = control.charCodeAt(0);
    if (code >= 0x20) return `<U+${code.toString(16).toUpperCase().padStart(4, "0")}>`;
    return profile.unicode ? String.fromCharCode(CONTROL_PICTURES + code) : `^${String.fromCharCode(code + 0x40)}`;
  });
}

/** A last newline does not begin a line. */
export function visibleCode(source: string, context: Context): string {
  const shown = visible(source, context);
  return shown.endsWith("\n") ? shown.slice(0, -1) : shown;
}

export interface Snippet {
  /** Visible text. */
  source: string;
  language: string | undefined;
}

const tokenized = new WeakMap<Context, Map<string, Piece[]>>();

const keyOf = ({ source, language }: Snippet): string => `${language} ${source}`;

const hasColors = ({ language }: Snippet, { profile }: Context): boolean =>
  language !== undefined && language !== PLAIN_TEXT && profile.color !== "none";

/** Setting a time limit costs more than colouring a short block, so a node that has many gives them all here first. */
export function tokenizeAll(sources: Snippet[], context: Context): ReadonlyMap<string, Piece[]> {
  const known = tokenized.get(context) ?? new Map<string, Piece[]>();
  tokenized.set(context, known);
  const wanted = sources.filter((each) => hasColors(each, context) && !known.has(keyOf(each)));
  const all = wanted.map(({ source }) => source).join("\n");
  if (wanted.length === 0 || !context.budget.hasRoomForEach(TOKEN, all, TOKEN_PIECES)) return known;
  // Grammars are slow to load, and are expressions that may backtrack.
  context.budget.leaveMainThread();
  for (const { language } of wanted) prismFor(language as string);
  context.stoppable(all.length, () =>
    wanted.map((each) => known.set(keyOf(each), tokenize(each.source, each.language as string))),
  );
  return known;
}

function piecesOf(code: Snippet, path: Path, context: Context): Piece[] | undefined {
  if (!hasColors(code, context)) return undefined;
  const pieces = tokenizeAll([code], context).get(keyOf(code));
  if (pieces === undefined) {
    const message = `highlighting as ${code.language} took too long or too much memory, so the code is plain`;
    context.notify({ message, path: pathKeys(path), start: 0, end: 0 });
  }
  return pieces;
}

/** Visible source in its language's colours. */
export function highlight(
  source: string,
  language: string | undefined,
  pens: PartPens,
  path: Path,
  context: Context,
): Run[] {
  context.budget.claimText(source.length);
  const pieces = piecesOf({ source, language }, path, context);
  const runs: { text: string; pen: Run["pen"] }[] = [];
  for (const { text, part } of pieces ?? []) {
    const [pen, last] = [pens(part), runs.at(-1)];
    if (last?.pen === pen) last.text += text;
    else runs.push({ text, pen });
  }
  // A grammar's hooks may rewrite the source.
  return pieces && plainText(runs) === source ? runs : [{ text: source, pen: pens("code.text") }];
}

export function codeLines(runs: Run[], tabWidth: number | undefined, { ruler, budget }: Context): Line[] {
  return toLines(runs, { width: budget.checkSize(tabWidth ?? TAB_WIDTH), stops: true }, ruler, budget);
}
