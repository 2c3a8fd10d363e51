import type { MarkupOptions } from "../../../../protocol/schemas/markup.js";
import { basicSlot, SLOT_NAMES } from "../../color/ink.js";
import { applyCode } from "../../text/sgr.js";
import { type MarkupBuilder, type Restyle, type Scanner, scanDelimited, splitArgument } from "../builder.js";
import { reportSurplus, writePrintf } from "../printf.js";

const PLAIN_WORDS = new Map(
  Object.entries({
    "-": 0,
    reset: 0,
    b: 1,
    bold: 1,
    u: 4,
    underscore: 4,
    underline: 4,
    blink: 5,
    reverse: 7,
    conceal: 8,
  }),
);
const KNOWN = [...PLAIN_WORDS.keys(), ...SLOT_NAMES.slice(0, 8), "default", "bg", "background", "light", "intensive"];

export function atamanSyntax(options: MarkupOptions): Record<"open" | "close" | "separator" | "joiner", string> {
  const basic = options.dialect === "ataman-basic";
  const {
    open = basic ? "<" : "{",
    close = basic ? ">" : "}",
    separator = basic ? "," : "+",
    joiner = basic ? "+" : "_",
  } = options;
  return { open, close, separator, joiner };
}

/** The codes of an attribute's words; or the word that is wrong, which is all of them if they make no sense together. */
function codesOf(attribute: string, joiner: string): number[] | string {
  if (attribute === "-") return [0];
  const codes: number[] = [];
  const colors: number[] = [];
  let [background, light] = [false, false];
  for (const word of attribute.split(joiner).flatMap((part) => part.split(/[:_]/))) {
    const code = PLAIN_WORDS.get(word);
    if (code !== undefined) codes.push(code);
    else if (word === "bg" || word === "background") background = true;
    else if (word === "light" || word === "intensive") light = true;
    else if (word === "default" || basicSlot(word) >= 0) colors.push(word === "default" ? 39 : 30 + basicSlot(word));
    else return word;
  }
  const [color] = colors;
  if (color === undefined) return background || light ? attribute : codes;
  if (colors.length > 1 || (light && color === 39)) return attribute;
  return [...codes, color + (background ? 10 : 0) + (light ? 60 : 0)];
}

function restyleOf(attribute: string, joiner: string, out: MarkupBuilder): Restyle | string {
  const codes = codesOf(attribute, joiner);
  if (typeof codes === "string") return out.named(attribute) ?? codes;
  return (from) => codes.reduce((pen, code) => applyCode(pen, code, out.base), from);
}

export const scanAtaman: Scanner = (source, out, options) => {
  const { open, close, separator, joiner } = atamanSyntax(options);

  const tag = (body: string, start: number, end: number): void => {
    out.context.budget.claim(body.length / 2);
    // The manual's examples use commas in the curly style too.
    const attributes = body.split(separator).flatMap((part) => (joiner === "," ? part : part.split(",")));
    const restyles = attributes.map((attribute) => restyleOf(attribute, joiner, out));
    const wrong = restyles.find((restyle) => typeof restyle === "string");
    if (wrong === undefined) {
      out.token("style", body, start, end);
      for (const restyle of restyles as Restyle[]) out.pen = restyle(out.pen);
      return;
    }
    const text = out.variable(...splitArgument(body), start, end);
    if (text !== undefined) {
      out.literal(text);
      return;
    }
    writePrintf(source.slice(start, end), start, out);
    const wordStart = start + open.length + body.indexOf(wrong);
    if (wrong === "") out.problem("a tag has an empty attribute", start, end);
    else out.unknown("attribute", wrong, wordStart, wordStart + wrong.length, KNOWN);
  };

  scanDelimited(
    source,
    { open, close },
    {
      text: (text, start) => writePrintf(text, start, out),
      tag,
      unclosed: (start) =>
        out.problem(
          "this tag is never closed; write the opening delimiter twice to print it",
          start,
          start + open.length,
        ),
    },
  );
  reportSurplus(source, out);
};
