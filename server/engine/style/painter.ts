import type { ResolvedProfile } from "../../../protocol/schemas/context.js";
import { contrast, ensureContrast, readableOn } from "../color/contrast.js";
import { AUTO, DEFAULT, type Ink, trueInk } from "../color/ink.js";
import { CHOICES, GREYS, nearestOf, slotsOfHue, to8, to16, to256 } from "../color/reduce.js";
import { simulate } from "../color/vision.js";
import type { Colors } from "./colors.js";
import { ANY_UNDERLINE, DIM, HIDDEN, type Pen, PLAIN, penOf, UNDERLINE } from "./pen.js";

const REDUCERS = { ansi256: to256, ansi16: to16, ansi8: to8 };

const BRIGHT_BLACK = 8;

/** Text with this much contrast was meant to be read. */
const LEGIBLE = 1.5;
/** With less than this, text has vanished into its background. */
const VANISHED = 1.15;

/** Turns the style that was asked for into the one that a terminal shows: theme, vision, contrast, then reduction. */
export class Painter {
  private readonly depth: keyof typeof REDUCERS | undefined;

  constructor(
    private readonly profile: ResolvedProfile,
    private readonly colors: Colors,
    private readonly behind: Ink,
  ) {
    const { color } = profile;
    this.depth = color === "ansi256" || color === "ansi16" || color === "ansi8" ? color : undefined;
  }

  /** Whether showing a new pen may take a search, rather than a few comparisons. */
  get isCostly(): boolean {
    return this.depth !== undefined || Boolean(this.profile.minContrast || this.profile.vision);
  }

  get background(): Ink {
    return this.seen(this.behind);
  }

  get foreground(): Ink {
    return this.seen(this.colors.foreground);
  }

  show(pen: Pen): Pen {
    if (pen.shownBy !== this) {
      pen.shown = this.paint(pen);
      pen.shownBy = this;
    }
    return pen.shown;
  }

  /** The RGB of a colour that has been shown. */
  rgbOf(ink: Ink): Ink {
    return trueInk(ink, this.colors.slots);
  }

  private paint(pen: Pen): Pen {
    const { color, hyperlinks, styledUnderline } = this.profile;
    if (color === "none") return PLAIN;
    const underlined = (pen.attributes & ANY_UNDERLINE) !== 0;
    const attributes = underlined && !styledUnderline ? (pen.attributes & ~ANY_UNDERLINE) | UNDERLINE : pen.attributes;
    const link = hyperlinks ? pen.link : "";
    if (color === "mono") return penOf(DEFAULT, DEFAULT, attributes, DEFAULT, link);

    const wantedBg = this.wanted(pen.bg === AUTO ? readableOn(this.actual(pen.fg, this.foreground)) : pen.bg);
    const bg = this.reduced(wantedBg);
    const wantedFg = pen.fg === AUTO ? readableOn(this.actual(bg, this.background)) : this.wanted(pen.fg);
    // Eight colours have no grey, and either of its neighbours would be plain text or none.
    const isGrey =
      color === "ansi8" &&
      bg === DEFAULT &&
      wantedFg >= 0 &&
      !this.profile.minContrast &&
      to16(wantedFg) === BRIGHT_BLACK;
    if (isGrey) return penOf(DEFAULT, bg, attributes | DIM, DEFAULT, link);
    const fg = attributes & HIDDEN ? this.reduced(wantedFg) : this.legible(wantedFg, wantedBg, bg);
    const colorsUnderline = underlined && styledUnderline && (color === "truecolor" || color === "ansi256");
    return penOf(fg, bg, attributes, colorsUnderline ? this.reduced(this.wanted(pen.underlineColor)) : DEFAULT, link);
  }

  private seen(ink: Ink): Ink {
    return this.profile.vision ? simulate(ink, this.profile.vision) : ink;
  }

  /** A terminal of 16 colours has only its own, so there a slot stays a slot, theme or not. */
  private wanted(ink: Ink): Ink {
    if (ink < 0) return DEFAULT;
    if (this.profile.vision) return this.seen(this.rgbOf(ink));
    const hasRoom = this.depth !== "ansi16" && this.depth !== "ansi8";
    return ink < 16 && hasRoom && this.colors.themedSlots.has(ink) ? this.rgbOf(ink) : ink;
  }

  private reduced(ink: Ink): Ink {
    return ink === DEFAULT || !this.depth ? ink : REDUCERS[this.depth](ink);
  }

  private actual(ink: Ink, asDefault: Ink): Ink {
    return ink < 0 ? asDefault : this.rgbOf(ink);
  }

  private legible(wanted: Ink, wantedBg: Ink, bg: Ink): Ink {
    const { minContrast } = this.profile;
    const fg = this.reduced(wanted);
    if (!minContrast && fg === wanted && bg === wantedBg) return fg;
    const behind = this.actual(bg, this.background);
    const color = this.actual(wanted, this.foreground);
    const ratio = contrast(this.actual(fg, this.foreground), behind);
    if (minContrast && ratio < minContrast) return this.raised(color, behind, minContrast);
    const intended = contrast(color, this.actual(wantedBg, this.background));
    return ratio < VANISHED && intended >= LEGIBLE ? this.raised(color, behind, Math.min(intended, 3)) : fg;
  }

  /** The colour nearest to `color` that the terminal has and that reaches the ratio; failing that, the best it has. */
  private raised(color: Ink, behind: Ink, ratio: number): Ink {
    const ideal = ensureContrast(color, [behind], ratio);
    if (!this.depth) return ideal;
    const ratioOf = (index: Ink): number => contrast(this.rgbOf(index), behind);
    const choices = CHOICES[this.depth];
    // Of the 16, another hue would say something else, as red does; so its own comes first, and then a grey.
    const preferred = this.depth === "ansi256" ? [[this.reduced(ideal)]] : [slotsOfHue(color), GREYS];
    for (const group of [...preferred, choices]) {
      const passing = group.filter((index) => index <= (choices.at(-1) as Ink) && ratioOf(index) >= ratio);
      if (passing.length > 0) return nearestOf(ideal, passing);
    }
    return choices.reduce((best, index) => (ratioOf(index) > ratioOf(best) ? index : best));
  }
}
