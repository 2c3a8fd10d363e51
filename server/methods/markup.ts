import { at, invalidAt } from "../../protocol/errors.js";
import type { MethodName } from "../../protocol/methods/index.js";
import type { Context } from "../engine/context.js";
import { transition } from "../engine/encode/ansi.js";
import type { Findings } from "../engine/markup/builder.js";
import { continuationOf } from "../engine/markup/continuation.js";
import { optionsOf, parse } from "../engine/markup/parse.js";
import { escapeText, writeMarkup } from "../engine/markup/write.js";
import { completeLength } from "../engine/read/markdown.js";
import { rootScope } from "../engine/root.js";
import { onlyTags } from "../engine/style/fmtc-tags.js";
import { PLAIN } from "../engine/style/pen.js";
import { endingOf, readAnsi } from "../engine/text/ansi.js";
import type { Run } from "../engine/text/runs.js";
import { type PureHandlers, withDiagnostics } from "./handler.js";
import { converted } from "./text.js";

const TEXT = at(undefined, "text");
/** Of a sequence that is longer than this and still open, such as an image, only enough is kept to go on dropping it. */
const LONGEST_CARRY = 8192;

/** Of one piece of a stream. The carry is itself ANSI, so the daemon keeps nothing between pieces. */
function carryOf(source: string, { budget }: Context): { end: number; carry: string } {
  budget.work(source.length / 8);
  const { pen, end } = endingOf(source.toWellFormed());
  const open = source.slice(end);
  const kept = open.length > LONGEST_CARRY ? `\x1b_${open.endsWith("\x1b") ? "\x1b" : ""}` : open;
  return { end, carry: transition(PLAIN, pen) + kept };
}

function readPiece(source: string, context: Context): { runs: Run[]; carry: string } {
  const { end, carry } = carryOf(source, context);
  return { runs: readAnsi(source.slice(0, end), PLAIN, context.ruler, context.budget).runs, carry };
}

export const markupHandlers: PureHandlers<Extract<MethodName, `${"markup" | "markdown"}.${string}`>> = {
  "markup.check"({ text, more }, context) {
    const scope = rootScope(context, true);
    const findings: Findings = { tokens: [], unclosed: [] };
    const isAnsi = scope.markup.dialect === "ansi";
    if (!isAnsi || !more) parse(text, scope, TEXT, context, findings);
    const ofFmtc = scope.markup.dialect === "fmtc" && { isTag: onlyTags(text) !== undefined };
    const result = { diagnostics: context.diagnostics, tokens: findings.tokens, ...ofFmtc };
    if (!more) return withDiagnostics(result, context);
    const continuation = isAnsi
      ? { close: "", reopen: carryOf(text, context).carry }
      : continuationOf(text, scope.markup.dialect, findings);
    return withDiagnostics({ ...result, ...continuation }, context);
  },

  "markdown.complete": ({ text, top = true, unknownTags }, { budget }) => ({
    length: completeLength(text, top, unknownTags === "drop", budget),
  }),

  "markup.escape": ({ text, markup, printf = false }) => ({ output: escapeText(text, optionsOf(markup), printf) }),

  "markup.convert"({ text, from, markup, to, carry }, context) {
    const scope = { ...rootScope(context, true), markup: optionsOf(from ?? markup) };
    if (carry !== undefined && scope.markup.dialect !== "ansi")
      throw invalidAt(at(undefined, "carry"), "only ANSI can be converted in pieces");
    const { runs, ...rest } =
      carry === undefined ? { runs: parse(text, scope, TEXT, context) } : readPiece(carry + text, context);
    const result =
      to === "ansi"
        ? converted(runs, context)
        : withDiagnostics({ output: writeMarkup(runs, to, context.budget) }, context);
    return { ...result, ...rest };
  },
};
