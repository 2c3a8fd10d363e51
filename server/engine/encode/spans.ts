import type { StyledSpan } from "../../../protocol/methods/render.js";
import { DEFAULT, fromHex, type Ink, SLOT_NAMES, toHex } from "../color/ink.js";
import { to256 } from "../color/reduce.js";
import type { Context } from "../context.js";
import { partsOf } from "../style/link.js";
import { ATTRIBUTES, type Pen } from "../style/pen.js";
import { ROLE_SLOTS } from "../style/theme.js";
import type { Line } from "../text/line.js";
import { SEARCH_EFFORT, shownPen } from "./ansi.js";

/** Styled text as the profile shows it, with real colours: what every format but ANSI is written from. */
export interface Picture {
  lines: StyledSpan[][];
  foreground: string;
  background: string;
  /** The theme's names for a span's colours, if the call keeps them. */
  names: Map<StyledSpan, Names>;
}

const CHANNELS = ["fg", "bg", "underlineColor"] as const;
type Names = Partial<Record<(typeof CHANNELS)[number], string | undefined>>;

/** A span with its fields is about this many bytes in a reply, and more as markup. */
const SPAN_BYTES = 120;

export function toPicture(lines: readonly Line[], { look, budget, colors, input }: Context): Picture {
  const painter = look.pagePainter;
  const hexOf = (ink: Ink): string => toHex(painter.rgbOf(ink));
  let size = 0;
  const describe = (text: string, width: number, pen: Pen): StyledSpan => {
    const span: StyledSpan = { text, width };
    if (pen.fg !== DEFAULT) span.fg = hexOf(pen.fg);
    if (pen.bg !== DEFAULT) span.bg = hexOf(pen.bg);
    for (const { bit, rule, value } of ATTRIBUTES) if (pen.attributes & bit) Object.assign(span, { [rule]: value });
    if (pen.underlineColor !== DEFAULT) span.underlineColor = hexOf(pen.underlineColor);
    if (pen.link !== "") [span.link] = partsOf(pen.link);
    budget.claim(4);
    size += SPAN_BYTES + pen.link.length;
    return span;
  };
  const names = new Map<StyledSpan, Names>();
  // A colour that was changed, as for contrast, is no longer the theme's.
  const isKept = (asked: Ink, shown: Ink): boolean => asked >= 0 && shown >= 0 && hexOf(asked) === hexOf(shown);
  const known = new Map<Pen, Names>();
  const namesOf = (asked: Pen, shown: Pen): Names => {
    const kept = (): (typeof CHANNELS)[number][] => CHANNELS.filter((key) => isKept(asked[key], shown[key]));
    const own = known.get(asked) ?? Object.fromEntries(kept().map((key) => [key, colors.nameOf(asked[key])]));
    known.set(asked, own);
    return own;
  };
  const described = lines.map((line) => {
    const spans: StyledSpan[] = [];
    let current: Pen | undefined;
    for (const { text, width, pen } of line.spans) {
      const shown = shownPen(pen, painter, budget);
      const last = spans.at(-1);
      const own = input.classes ? namesOf(pen, shown) : undefined;
      if (last && current?.equals(shown) && CHANNELS.every((key) => own?.[key] === names.get(last)?.[key]))
        [last.text, last.width] = [last.text + text, last.width + width];
      else spans.push(describe(text, width, shown));
      if (own) names.set(spans.at(-1) as StyledSpan, own);
      current = shown;
      size += text.length;
    }
    budget.checkOutput(size);
    return spans;
  });
  return { lines: described, foreground: toHex(painter.foreground), background: toHex(painter.background), names };
}

/** For an editor, which has colours of its own for the names, or has only the 256. */
export function namedSpans({ lines, names }: Picture, { budget }: Context): StyledSpan[][] {
  const indexes = new Map(SLOT_NAMES.map((name, slot) => [name, slot]));
  for (const [role, slot] of ROLE_SLOTS) indexes.set(role, slot);
  const indexOf = (name: string | undefined, hex: string): number => {
    const known = indexes.get(name ?? hex) ?? indexes.get(hex);
    if (known !== undefined) return known;
    budget.work(SEARCH_EFFORT);
    const index = to256(fromHex(hex) as Ink);
    indexes.set(hex, index);
    return index;
  };
  for (const span of lines.flat()) {
    const { fg, bg } = names.get(span) ?? {};
    if (span.fg) Object.assign(span, { fgName: fg, fgIndex: indexOf(fg, span.fg) });
    if (span.bg) Object.assign(span, { bgName: bg, bgIndex: indexOf(bg, span.bg) });
  }
  return lines;
}
