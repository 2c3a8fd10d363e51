import { at, type Path } from "../../protocol/errors.js";
import type { Style, StyleRules } from "../../protocol/schemas/style.js";
import type { Context } from "./context.js";
import type { Pen } from "./style/pen.js";
import { applyRules, type Rules } from "./style/rules.js";
import { PARTS, type PartName } from "./theme/parts.js";

export function hasSurfaces({ profile }: Context): boolean {
  return profile.color === "truecolor" || profile.color === "ansi256";
}

/** The style of a component's part: its default, then the theme's roles, then the theme's style of that name. */
function composed(name: PartName, themed: boolean | undefined, context: Context): Style[] {
  const { look, theme, profile } = context;
  const [always, withTheme, withSurfaces] = PARTS[name] as Style[];
  const styles = [always as Style];
  const isThemed = themed !== false && look.themed;
  if (withTheme && isThemed) styles.push(withTheme);
  if (withSurfaces && hasSurfaces(context)) {
    // The terminal's own text colour suits a surface only if that was made from its real background.
    const isGuessed = look.themed || !profile.background.startsWith("#");
    const setsText = styles.some((style) => Object.hasOwn(style as object, "fg"));
    styles.push(isGuessed && !setsText ? [{ fg: "foreground" }, withSurfaces] : withSurfaces);
    // A dark background that is not known is taken for black, but most are about as light as black's first surface.
    if (isGuessed && !look.themed && (withSurfaces as StyleRules).bg === "surface")
      styles.push({ bg: { dark: "surface2", light: "surface" } });
  }
  if (themed !== false && theme.styles.has(name)) styles.push(name);
  return styles;
}

export function partStyle(name: PartName, themed: boolean | undefined, context: Context): Style[] {
  // Whoever watches the profile has to see this, even when the answer is known.
  if (PARTS[name].length > 2) hasSurfaces(context);
  const known = context.look.parts[themed === false ? "unthemed" : "themed"];
  let style = known.get(name);
  if (!style) {
    style = context.styles.remember(composed(name, themed, context));
    known.set(name, style);
  }
  return style;
}

export function themedRules(name: PartName, themed: boolean | undefined, context: Context): Rules {
  return context.styles.resolve(partStyle(name, themed, context), undefined);
}

/** A part's rules, under the style that the node gives it in `field`. */
export function partRules<Field extends string>(
  name: PartName,
  node: { themed?: boolean | undefined } & { [Key in NoInfer<Field>]?: Style | undefined },
  field: Field,
  path: Path,
  context: Context,
): Rules {
  const base = themedRules(name, node.themed, context);
  return node[field] ? { ...base, ...context.styles.resolve(node[field], at(path, field)) } : base;
}

export type PartPens = (name: PartName) => Pen;

/** Each part's pen, over `base`. */
export function partPens(base: Pen, themed: boolean | undefined, context: Context): PartPens {
  const pens = new Map<PartName, Pen>();
  return (name) => {
    let pen = pens.get(name);
    if (!pen) {
      pen = applyRules(base, themedRules(name, themed, context));
      pens.set(name, pen);
    }
    return pen;
  };
}
