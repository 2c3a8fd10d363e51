import { quoted } from "../../../../protocol/errors.js";
import { contrast } from "../../color/contrast.js";
import { AUTO, BLACK, DEFAULT, fromHex, fromIndex, type Ink, rgb, shade } from "../../color/ink.js";
import { culori } from "../../libraries.js";
import { slotOf } from "../../style/colors.js";
import { cssInk } from "../../style/css-color.js";
import { safeLink } from "../../style/link.js";
import { ATTRIBUTE_WORDS, type Attribute, BOLD, DIM, ITALIC, type Pen, PLAIN } from "../../style/pen.js";
import type { Run } from "../../text/runs.js";
import { restoreAttributes } from "../../text/sgr.js";
import { type MarkupBuilder, type Restyle, type Scanner, splitArgument } from "../builder.js";
import { extraStyle } from "../extras.js";
import { MACRO_NAMES, type Macro, macroOf } from "./tim-macros.js";

const GROUP = /\[([^[\]]*)\]/g;
/** A run of anything but white space, though there may be some between parentheses. */
const TAG = /\([\d\s,;]*\)|\S+/g;
const MOST_MACROS = 16;

export const TIM_WORDS = new Map(Object.entries({ "rapid-blink": "blink2", reverse: "inverse", hidden: "invisible" }));
const STYLES = new Map<string, Attribute>(ATTRIBUTE_WORDS);
for (const [word, name] of TIM_WORDS) STYLES.set(name, ATTRIBUTE_WORDS.get(word) as Attribute);

const PALETTE = new Map(
  Object.entries({
    primary: "#7c93d0",
    secondary: "#d07b92",
    tertiary: "#93d07b",
    accent: "#d0b97b",
    surface: "#3f4350",
    surface2: "#503f43",
    surface3: "#43503f",
    surface4: "#504b3f",
    success: "#6dd097",
    warning: "#c9ca86",
    error: "#c97a86",
  }),
);
const CODE_COLORS = new Map(
  Object.entries({
    str: 142,
    multiline_str: 142,
    keyword: 203,
    none: 167,
    global: 214,
    name: 214,
    builtin: 214,
    number: 175,
    identifier: 109,
    file: 109,
    symbol: 109,
    comment: 240,
  }).map(([name, index]) => [`code.${name}`, index]),
);

/** The luminance above which #auto turns dark, as a contrast with black. */
const LIGHT_BACKGROUND = (0.179 + 0.05) / 0.05;

class Tim {
  private macros: { name: string; apply: Macro }[] = [];
  private readonly stash: { pen: Pen; macros: Tim["macros"] }[] = [];

  constructor(private readonly out: MarkupBuilder) {}

  text(source: string): void {
    const { out } = this;
    if (this.macros.length === 0) {
      out.text(source);
      return;
    }
    const text = out.clean(source);
    let runs: Run[] = text === "" ? [] : [{ text, pen: out.pen }];
    for (const { apply } of this.macros) runs = apply(runs);
    for (const run of runs) out.literal(run.text, run.pen);
  }

  /** Tags that are not understood are printed, in one group, ahead of the effect of those that are. */
  group(body: string, offset: number): void {
    const { out } = this;
    const before = out.pen;
    const kept: string[] = [];
    // PyTermGUI's manual closes [bold red] with [/red bold], where one slash serves for the styles after the colour.
    let clearing = false;
    for (const { 0: tag, index } of body.matchAll(TAG)) {
      const meant = clearing && STYLES.has(tag) ? `/${tag}` : tag;
      if (!this.tag(meant, offset + index, offset + index + tag.length)) kept.push(tag);
      clearing ||= /^\/(?!code\.)/.test(tag) && this.colorOf(tag.replace(/^\/@?/, "")) !== undefined;
    }
    if (kept.length > 0) out.literal(out.clean(`[${kept.join(" ")}]`), before);
  }

  private tag(tag: string, start: number, end: number): boolean {
    const { out } = this;
    if (/^\(\d*;\d*\)$/.test(tag)) {
      out.problem("a tag that moves the cursor is dropped", start, end);
      return true;
    }
    const restyle = tag.startsWith("/") ? this.clearer(tag.slice(1)) : this.setter(tag);
    if (restyle) {
      out.token("style", tag, start, end);
      out.pen = restyle(out.pen);
      return true;
    }
    const key = tag.replace(/^!(\w+)(?:\((.*)\))?$/, (_, name, argument) => (argument ? `${name}:${argument}` : name));
    const text = tag === "backslash" ? "\\" : out.variable(...splitArgument(key), start, end);
    if (text !== undefined) out.literal(text);
    else if (tag.startsWith("/!")) out.problem(`${quoted(tag)} ends a macro that is not active`, start, end);
    else if (MACRO_NAMES.includes(tag.replace(/\(.*/, "")))
      out.problem(`${quoted(tag)} has an invalid argument, or too many macros are active`, start, end);
    else
      out.unknown("tag", tag, start, end, [
        ...STYLES.keys(),
        ...PALETTE.keys(),
        ...MACRO_NAMES,
        ...Object.keys(culori().colorsNamed),
      ]);
    return text !== undefined;
  }

  private setter(tag: string): Restyle | undefined {
    const url = /^(?:~(.+)|!link\((.+)\))$/.exec(tag);
    if (url) return (pen) => pen.withLink(safeLink(this.out.clean(url[1] ?? url[2] ?? "")));
    if (tag.startsWith("!")) return this.openMacro(tag);
    if (/^#(auto|stash\/?|\/?pop)$/.test(tag)) return this.pseudo(tag);
    const attribute = STYLES.get(tag);
    if (attribute) return (pen) => pen.withAttribute(attribute);
    return this.out.themeStyle(tag) ?? this.colorTag(tag) ?? extraStyle(tag);
  }

  private colorTag(tag: string): Restyle | undefined {
    if (tag === "background") return (pen) => pen;
    const ink = this.colorOf(tag.replace(/^@/, ""));
    if (ink === undefined) return undefined;
    if (tag.startsWith("@")) return (pen) => pen.withBg(ink);
    return (pen) => pen.withFg(ink).withAttributes(pen.attributes | (tag === "code.comment" ? ITALIC : 0));
  }

  private colorOf(name: string): Ink | undefined {
    const { out } = this;
    const [, family = "", steps = 0] = /^(.*?)([+-][1-3])?$/.exec(name) ?? [];
    if (out.context.theme.colors.has(family)) return out.roleColor(name);
    const alias = fromHex(PALETTE.get(family) ?? "");
    if (alias !== undefined) return shade(alias, Number(steps));
    const parts = /^\(?(\d{1,3})[;,]\s*(\d{1,3})[;,]\s*(\d{1,3})\)?$/.exec(name)?.slice(1).map(Number);
    if (parts) return Math.max(...parts) < 256 ? rgb(...(parts as [number, number, number])) : undefined;
    if (/^#?[0-9a-f]{6}$/i.test(name)) return fromHex(`#${name.slice(-6)}`);
    if (name.startsWith("ansi-")) return slotOf(name.slice(5));
    const known = fromIndex(name) ?? CODE_COLORS.get(name) ?? out.roleColor(name);
    return known ?? (Object.hasOwn(culori().colorsNamed, name) ? cssInk(name) : undefined);
  }

  private openMacro(tag: string): Restyle | undefined {
    const [, name = "", argument = ""] = /^!(\w+)(?:\((.*)\))?$/.exec(tag) ?? [];
    const apply = this.macros.length < MOST_MACROS ? macroOf(name, argument, this.out.context) : undefined;
    if (apply) this.macros = [...this.macros, { name, apply }];
    return apply && ((pen) => pen);
  }

  private pseudo(tag: string): Restyle {
    const { base, context } = this.out;
    return (pen) => {
      if (tag === "#auto") {
        // A gradient's colour is not known yet, so the choice is left to the painter.
        if (pen.bg < DEFAULT) return pen.withFg(AUTO);
        const behind = context.look.terminalPainter.rgbOf(pen.bg === DEFAULT ? context.colors.background : pen.bg);
        return pen.withFg(contrast(behind, BLACK) > LIGHT_BACKGROUND ? rgb(12, 12, 12) : rgb(242, 242, 242));
      }
      if (tag.startsWith("#stash")) {
        this.stash.push({ pen, macros: this.macros });
        return tag.endsWith("/") ? this.reset() : pen;
      }
      const saved = this.stash.pop() ?? { pen: base, macros: [] };
      this.macros = saved.macros;
      if (tag === "#/pop") return saved.pen;
      const { fg, bg, attributes, link } = saved.pen;
      const colored = pen.withFg(fg === base.fg ? pen.fg : fg).withBg(bg === base.bg ? pen.bg : bg);
      return colored.withAttributes(pen.attributes | attributes).withLink(link || pen.link);
    };
  }

  private reset(): Pen {
    this.macros = [];
    return this.out.base;
  }

  private clearer(name: string): Restyle | undefined {
    const { base } = this.out;
    if (name === "") return () => this.reset();
    if (name === "fg") return (pen) => pen.withFg(base.fg);
    if (name === "bg") return (pen) => pen.withBg(base.bg);
    if (name === "~" || name === "!link") return (pen) => pen.withLink(base.link);
    if (name.startsWith("!")) {
      const remaining = name === "!" ? [] : this.macros.filter((macro) => `!${macro.name}` !== name);
      if (name !== "!" && remaining.length === this.macros.length) return undefined;
      this.macros = remaining;
      return (pen) => pen;
    }
    // Any other tag is cleared by undoing whatever it sets.
    const sets = name.startsWith("~") || /^#(auto|stash|\/?pop)/.test(name) ? undefined : this.setter(name)?.(PLAIN);
    if (!sets) return undefined;
    const bits = sets.attributes & (BOLD | DIM) ? sets.attributes | BOLD | DIM : sets.attributes;
    return (pen) =>
      restoreAttributes(pen, bits, base)
        .withFg(sets.fg === DEFAULT ? pen.fg : base.fg)
        .withBg(sets.bg === DEFAULT ? pen.bg : base.bg);
  }
}

export const scanTim: Scanner = (source, out) => {
  const tim = new Tim(out);
  let text = "";
  let from = 0;
  for (const { 0: whole, 1: body = "", index } of source.matchAll(GROUP)) {
    if (source[index - 1] === "\\") text += source.slice(from, index - 1) + whole;
    else {
      tim.text(text + source.slice(from, index));
      tim.group(body, index + 1);
      text = "";
    }
    from = index + whole.length;
  }
  tim.text(text + source.slice(from));
};
