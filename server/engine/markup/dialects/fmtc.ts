import { quoted } from "../../../../protocol/errors.js";
import { fromHex, fromIndex } from "../../color/ink.js";
import { type MarkupBuilder, type Scanner, splitArgument } from "../builder.js";
import { reportSurplus, writePrintf } from "../printf.js";

export const FMTC_GROUP = /\{([^{}]*)\}/g;
const LETTERS = "drgybmcs";
/** The codes that switch each attribute on and off. */
const ATTRIBUTES = new Map(
  Object.entries({
    "*": [1, 22],
    "^": [2, 22],
    "&": [3, 23],
    _: [4, 24],
    "~": [5, 25],
    "@": [7, 27],
    "+": [8, 28],
    "=": [9, 29],
  }),
);

function flagCodes(flags: string): number[] | undefined {
  if (flags === "!") return [0];
  if (!/^[-!*^&_~@+=drgybmcswDRGYBMCSW]{1,64}$/.test(flags) || /^-+$|!.*[!-]|-.*!/.test(flags)) return undefined;
  const bright = flags.includes("-");
  const hasForeground = /[a-z]/.test(flags);
  return [...flags.replace(/[!-]/g, "")].map((flag) => {
    const attribute = ATTRIBUTES.get(flag);
    if (attribute) return attribute[flags.includes("!") ? 1 : 0] as number;
    const letter = flag.toLowerCase();
    const isBackground = letter !== flag;
    // The dash belongs to the foreground if there is one, as in the library; alone, {R-} is as its manual says.
    const brightened = bright && !(isBackground && hasForeground);
    const code =
      letter === "w" ? 97 : brightened && letter === "s" ? 90 : LETTERS.indexOf(letter) + (brightened ? 90 : 30);
    return code + (isBackground ? 10 : 0);
  });
}

function colorOf(body: string): number | undefined {
  if (!/^[#%]/.test(body)) return undefined;
  return body.length === 7 ? fromHex(`#${body.slice(1)}`) : fromIndex(body.slice(1));
}

const isNamed = (body: string): boolean => /^\?\w+(:.*)?$/s.test(body);

export function isFmtcTag(body: string): boolean {
  return flagCodes(body) !== undefined || colorOf(body) !== undefined || isNamed(body);
}

function applyTag(body: string, start: number, end: number, out: MarkupBuilder): void {
  const restyle = isNamed(body) && out.lookUp(body.slice(1)) === undefined ? out.named(body.slice(1)) : undefined;
  if (isNamed(body) && !restyle) {
    const text = out.variable(...splitArgument(body.slice(1)), start, end);
    if (text === undefined) out.unknown("name", body.slice(1), start, end, []);
    else out.literal(text);
    return;
  }
  out.token("style", body, start, end);
  const ink = colorOf(body);
  if (restyle) out.pen = restyle(out.pen);
  else if (ink !== undefined) out.pen = body.startsWith("#") ? out.pen.withFg(ink) : out.pen.withBg(ink);
  else for (const code of flagCodes(body) ?? []) out.code(code);
}

export const scanFmtc: Scanner = (source, out) => {
  let from = 0;
  for (const { 0: whole, 1: body = "", index } of source.matchAll(FMTC_GROUP)) {
    const end = index + whole.length;
    if (isFmtcTag(body)) {
      writePrintf(source.slice(from, index), from, out);
      applyTag(body, index, end, out);
      from = end;
    } else if (/^(#[0-9a-f]+|%\d+)$/i.test(body)) {
      out.problem(`${quoted(body)} is not a colour: expected an index up to 255, or six hex digits`, index, end);
    }
  }
  writePrintf(source.slice(from), from, out);
  reportSurplus(source, out);
};
