import { printable } from "../../../../protocol/errors.js";
import { fromHex, type Ink, SLOT_NAMES } from "../../color/ink.js";
import { slotOf } from "../../style/colors.js";
import { safeLink } from "../../style/link.js";
import { ATTRIBUTE_WORDS, type Pen } from "../../style/pen.js";
import { type MarkupBuilder, type Restyle, type Scanner, splitArgument } from "../builder.js";
import { extraColor, extraStyle } from "../extras.js";

const PIECE = /\\[<>]|<(\/?)(@?[\p{L}\p{N}_#][\p{L}\p{M}\p{N}_#+.:-]*?)(?:=([^<>]*))?>|<(\w+(?::[^<>]*)?)\/>/gu;

export const TAG_COLORS = SLOT_NAMES.map((name) => name.replace(/[A-Z]/, (letter) => `_${letter.toLowerCase()}`));
const KNOWN = [...ATTRIBUTE_WORDS.keys(), ...TAG_COLORS.flatMap((name) => [name, `@${name}`, `bg_${name}`])];

interface Piece {
  start: number;
  end: number;
  kind: "escape" | "open" | "close" | "token";
  name: string;
  url: string | undefined;
  /** For an opener, the index of its closer. */
  closer?: number;
  paired?: boolean;
}

function colorOf(name: string, out: MarkupBuilder): Ink | undefined {
  return slotOf(name) ?? extraColor(name) ?? out.roleColor(name);
}

function styleOf({ name, url }: Piece, out: MarkupBuilder): Restyle | undefined {
  if (url !== undefined) return name === "link" ? (pen) => pen.withLink(safeLink(out.clean(url))) : undefined;
  const style = out.themeStyle(name) ?? extraStyle(name.toLowerCase());
  if (style) return style;
  const background = /^(?:@|bg_)(.*)/i.exec(name)?.[1];
  const ink = background === undefined ? colorOf(name, out) : (colorOf(background, out) ?? fromHex(`#${background}`));
  if (ink === undefined) return undefined;
  return background === undefined ? (pen) => pen.withFg(ink) : (pen) => pen.withBg(ink);
}

/** Finds the tags, and pairs those of one name by depth. */
function piecesOf(source: string, out: MarkupBuilder): Piece[] {
  const pieces: Piece[] = [];
  const waiting = new Map<string, Piece[]>();
  for (const { 0: whole, 1: slash, 2: tag, 3: url, 4: token, index } of source.matchAll(PIECE)) {
    out.context.budget.claim(3);
    const kind = token ? "token" : tag ? (slash ? "close" : "open") : "escape";
    const piece: Piece = { start: index, end: index + whole.length, kind, name: token ?? tag ?? whole.charAt(1), url };
    if (kind === "open" && !waiting.get(piece.name)?.push(piece)) waiting.set(piece.name, [piece]);
    const opener = kind === "close" && url === undefined ? waiting.get(piece.name)?.pop() : undefined;
    if (opener) [opener.closer, piece.paired] = [pieces.length, true];
    pieces.push(piece);
  }
  return pieces;
}

function reportUnused(piece: Piece, known: boolean, out: MarkupBuilder): void {
  const { name, start, end, closer } = piece;
  const tag = printable(name);
  if (known)
    out.problem(
      closer === undefined ? `<${tag}> is never closed` : `<${tag}> overlaps another pair of tags`,
      start,
      end,
    );
  // A word in brackets with no closer, as in Vec<String>, is most likely just text.
  else if (closer !== undefined) out.unknown("tag", name, start, end, KNOWN);
}

export const scanTags: Scanner = (source, out) => {
  const pieces = piecesOf(source, out);
  const open: { closer: number; outer: Pen }[] = [];
  let from = 0;
  for (const [index, piece] of pieces.entries()) {
    const { kind, name, start, end, closer } = piece;
    out.text(source.slice(from, start));
    // Until it proves to be markup, a piece is text.
    from = start;
    const innermost = open.at(-1);
    if (kind === "escape") from = start + 1;
    else if (kind === "token") {
      const text = name === "backslash" ? "\\" : out.variable(...splitArgument(name), start, end);
      if (text === undefined) continue;
      out.literal(text);
      from = end;
    } else if (kind === "open") {
      const restyle = styleOf(piece, out);
      const fits = closer !== undefined && closer < (innermost?.closer ?? pieces.length);
      if (!restyle || !fits) reportUnused(piece, restyle !== undefined, out);
      if (restyle && closer === undefined)
        out.findings?.unclosed.push({ opener: source.slice(start, end), closer: `</${name}>` });
      // An unknown background vanishes, as it does in Vargula.
      if (!fits || !(restyle || name.startsWith("@"))) continue;
      out.token("style", name, start, end);
      open.push({ closer, outer: out.pen });
      out.pen = restyle ? restyle(out.pen) : out.pen;
      from = end;
    } else if (innermost?.closer === index) {
      out.pen = innermost.outer;
      open.pop();
      from = end;
    } else if (!piece.paired) out.problem(`</${printable(name)}> has no matching opening tag`, start, end);
  }
  out.text(source.slice(from));
};
