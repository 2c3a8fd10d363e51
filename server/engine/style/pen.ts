import { DEFAULT, type Ink } from "../color/ink.js";
import type { Tag } from "./tag.js";

export const BOLD = 1 << 0;
export const DIM = 1 << 1;
export const ITALIC = 1 << 2;
export const UNDERLINE = 1 << 3;
export const DOUBLE_UNDERLINE = 1 << 4;
export const CURLY_UNDERLINE = 1 << 5;
export const DOTTED_UNDERLINE = 1 << 6;
export const DASHED_UNDERLINE = 1 << 7;
export const BLINK = 1 << 8;
export const RAPID_BLINK = 1 << 9;
export const REVERSE = 1 << 10;
export const HIDDEN = 1 << 11;
export const STRIKETHROUGH = 1 << 12;
export const OVERLINE = 1 << 13;
export const FRAMED = 1 << 14;
export const ENCIRCLED = 1 << 15;
export const FRAKTUR = 1 << 16;

export const ANY_UNDERLINE = UNDERLINE | DOUBLE_UNDERLINE | CURLY_UNDERLINE | DOTTED_UNDERLINE | DASHED_UNDERLINE;
export const ANY_BLINK = BLINK | RAPID_BLINK;

export interface Attribute {
  bit: number;
  /** The attributes that this one replaces, itself included. */
  group: number;
  /** The style rule, and the value of it, that sets this attribute. */
  rule: string;
  value: true | string;
  /** Its name in style strings and markup. */
  word: string;
  on: string;
  off: number;
}

function attribute(bit: number, rule: string, on: string, off: number, value: true | string = true): Attribute {
  const group = [ANY_UNDERLINE, ANY_BLINK].find((bits) => bits & bit) ?? bit;
  return { bit, group, rule, value, word: value === true ? rule : `${value}-${rule}`, on, off };
}

export const ATTRIBUTES: readonly Attribute[] = [
  attribute(BOLD, "bold", "1", 22),
  attribute(DIM, "dim", "2", 22),
  attribute(ITALIC, "italic", "3", 23),
  attribute(UNDERLINE, "underline", "4", 24),
  attribute(DOUBLE_UNDERLINE, "underline", "4:2", 24, "double"),
  attribute(CURLY_UNDERLINE, "underline", "4:3", 24, "curly"),
  attribute(DOTTED_UNDERLINE, "underline", "4:4", 24, "dotted"),
  attribute(DASHED_UNDERLINE, "underline", "4:5", 24, "dashed"),
  attribute(BLINK, "blink", "5", 25),
  attribute(RAPID_BLINK, "blink", "6", 25, "rapid"),
  attribute(REVERSE, "reverse", "7", 27),
  attribute(HIDDEN, "hidden", "8", 28),
  attribute(STRIKETHROUGH, "strikethrough", "9", 29),
  attribute(OVERLINE, "overline", "53", 55),
  attribute(FRAMED, "framed", "51", 54),
  attribute(ENCIRCLED, "encircled", "52", 54),
  attribute(FRAKTUR, "fraktur", "20", 23),
];

export const ATTRIBUTE_WORDS: ReadonlyMap<string, Attribute> = new Map(ATTRIBUTES.map((each) => [each.word, each]));

/** A resolved text style. */
export class Pen {
  /** How the last painter to see this pen shows it. */
  shownBy: object | undefined = undefined;
  shown: Pen = this;

  constructor(
    readonly fg: Ink,
    readonly bg: Ink,
    readonly attributes: number,
    readonly underlineColor: Ink,
    readonly link: string,
    readonly hash: number,
    readonly tag: Tag | undefined,
  ) {}

  withFg(fg: Ink): Pen {
    return penOf(fg, this.bg, this.attributes, this.underlineColor, this.link, this.tag);
  }

  withBg(bg: Ink): Pen {
    return penOf(this.fg, bg, this.attributes, this.underlineColor, this.link, this.tag);
  }

  withAttributes(attributes: number): Pen {
    return penOf(this.fg, this.bg, attributes, this.underlineColor, this.link, this.tag);
  }

  withAttribute({ bit, group }: Attribute): Pen {
    return this.withAttributes((this.attributes & ~group) | bit);
  }

  withUnderlineColor(color: Ink): Pen {
    return penOf(this.fg, this.bg, this.attributes, color, this.link, this.tag);
  }

  withLink(link: string): Pen {
    return penOf(this.fg, this.bg, this.attributes, this.underlineColor, link, this.tag);
  }

  withTag(tag: Tag | undefined): Pen {
    return penOf(this.fg, this.bg, this.attributes, this.underlineColor, this.link, tag);
  }

  /** Equal pens are nearly always one object, but the table that makes them so may have dropped one. */
  equals(other: Pen): boolean {
    if (this === other) return true;
    return this.hash === other.hash && this.link === other.link && this.tag === other.tag && this.looksLike(other);
  }

  looksLike(other: Pen): boolean {
    const { fg, bg, attributes, underlineColor } = other;
    return this.fg === fg && this.bg === bg && this.attributes === attributes && this.underlineColor === underlineColor;
  }
}

/** One slot a hash: a newcomer evicts the last, so the table is bounded and needs no upkeep. */
const interned: (Pen | undefined)[] = new Array(4096).fill(undefined);

export function penOf(fg: Ink, bg: Ink, attributes: number, underlineColor: Ink, link: string, tag?: Tag): Pen {
  const mixed =
    Math.imul(fg, 0x9e3779b1) ^ Math.imul(bg + 7, 0x85ebca6b) ^ Math.imul(attributes + underlineColor * 31, 0xc2b2ae35);
  const hash = (mixed ^ (mixed >>> 15)) & 0xffffff;
  // A link or a tag is part of a client's text, which no cache should keep.
  if (link !== "" || tag) return new Pen(fg, bg, attributes, underlineColor, link, hash, tag);
  const slot = hash & (interned.length - 1);
  const known = interned[slot];
  if (
    known &&
    known.fg === fg &&
    known.bg === bg &&
    known.attributes === attributes &&
    known.underlineColor === underlineColor
  ) {
    return known;
  }
  const pen = new Pen(fg, bg, attributes, underlineColor, link, hash, undefined);
  interned[slot] = pen;
  return pen;
}

export const PLAIN = penOf(DEFAULT, DEFAULT, 0, DEFAULT, "");

/** The pen for padding and other empty cells: the background, and no lines or link. */
export function fillerOf(pen: Pen): Pen {
  const reversed = pen.attributes & REVERSE;
  return penOf(reversed ? pen.fg : DEFAULT, pen.bg, reversed, DEFAULT, "");
}

/** The pen for borders and guides: colours and weight pass down to them, but lines and links do not. */
export function drawingOf(pen: Pen): Pen {
  return penOf(pen.fg, pen.bg, pen.attributes & (BOLD | DIM | REVERSE | HIDDEN | ANY_BLINK), DEFAULT, "");
}
