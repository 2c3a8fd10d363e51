import type { StyledSpan } from "../../../protocol/methods/render.js";
import { toHex } from "../color/ink.js";
import type { Colors } from "../style/colors.js";
import { variableOf } from "../theme/export.js";
import { cssOf } from "./css.js";
import type { Picture } from "./spans.js";

const ATTRIBUTE_RULES = { bold: "font-weight:bold", italic: "font-style:italic" } as const;

/** Writes a theme's colours as classes and CSS variables, so that a page can change them. Others stay inline. */
export class StyleSheet {
  private readonly rules = new Map<string, string>();

  constructor(
    private readonly picture: Picture,
    private readonly colors: Colors,
  ) {}

  /** The variable, with this render's colour for a page that does not set it. */
  colorOf(name: string): string {
    const [, base = name, sign, steps] = (!this.colors.defines(name) && /^(.+)([+-])([0-3])$/.exec(name)) || [];
    const page = base === "foreground" || base === "background" ? this.picture[base] : undefined;
    const variable = `var(--${variableOf(base)},${page ?? toHex(this.colors.resolveTrue(base, undefined))})`;
    return sign ? `color-mix(in srgb,${variable},${sign === "+" ? "#fff" : "#000"} ${Number(steps) * 20}%)` : variable;
  }

  stylingOf(span: StyledSpan): { classes: string; css: string } {
    const classes: string[] = [];
    const use = (name: string, rule: string): undefined => {
      classes.push(name);
      this.rules.set(name, rule);
    };
    const names = this.picture.names.get(span);
    const own = [names?.fg ?? span.fg, names?.bg ?? span.bg];
    const [fg, bg] = span.reverse ? [own[1] ?? "background", own[0] ?? "foreground"] : own;
    const value = (color: string): string => (color.startsWith("#") ? color : this.colorOf(color));
    const inline = (color: string | undefined, prefix: string, property: string): string | undefined =>
      color === undefined || color.startsWith("#")
        ? color
        : use(`${prefix}-${variableOf(color)}`, `${property}:${value(color)}`);
    const dimmed = (): string => `color-mix(in srgb,${value(fg ?? "foreground")},${value(bg ?? "background")} 40%)`;
    const colors = {
      fg: span.hidden ? "transparent" : span.dim ? dimmed() : inline(fg, "fg", "color"),
      bg: inline(bg, "bg", "background-color"),
    };
    for (const name of ["bold", "italic"] as const) if (span[name]) use(name, ATTRIBUTE_RULES[name]);
    const underlineColor = names?.underlineColor ? value(names.underlineColor) : span.underlineColor;
    const css = cssOf({ ...span, bold: undefined, italic: undefined, underlineColor }, this.picture, colors);
    return { classes: classes.join(" "), css };
  }

  /** For the classes that have been used. */
  get element(): string {
    const rules = [...this.rules].map(([name, rule]) => `.gesso .${name}{${rule}}`);
    return `<style>:where(.gesso a){color:inherit}${rules.join("")}</style>`;
  }
}
