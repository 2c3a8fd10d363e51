import { quoted } from "../../../../protocol/errors.js";
import { FMTC_GROUP, flagCodes, isFmtcTag, isNamed, tagColor } from "../../style/fmtc-tags.js";
import { type MarkupBuilder, type Scanner, splitArgument } from "../builder.js";
import { reportSurplus, writePrintf } from "../printf.js";

function applyTag(body: string, start: number, end: number, out: MarkupBuilder): void {
  const restyle = isNamed(body) && out.lookUp(body.slice(1)) === undefined ? out.named(body.slice(1)) : undefined;
  if (isNamed(body) && !restyle) {
    const text = out.variable(...splitArgument(body.slice(1)), start, end);
    if (text === undefined) out.unknown("name", body.slice(1), start, end, []);
    else out.literal(text);
    return;
  }
  out.token("style", body, start, end);
  const ink = tagColor(body);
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
