import { fromHex, fromIndex, type Ink } from "../color/ink.js";
import { slotOf } from "../style/colors.js";
import { ATTRIBUTE_WORDS } from "../style/pen.js";
import type { Restyle } from "./builder.js";

/** `color208` is an index, in a dialect where a bare number is not. */
export function extraColor(name: string): Ink | undefined {
  return name.startsWith("color") ? fromIndex(name.slice(5)) : fromHex(name);
}

/** The names that tags, tim and chalk gain in Gesso, so that any style can be written in each. */
export function extraStyle(name: string): Restyle | undefined {
  const attribute = ATTRIBUTE_WORDS.get(name);
  if (attribute) return (pen) => pen.withAttribute(attribute);
  if (!name.startsWith("underline-")) return undefined;
  const color = name.slice("underline-".length);
  const ink = slotOf(color) ?? extraColor(color) ?? fromHex(`#${color}`);
  return ink === undefined ? undefined : (pen) => pen.withUnderlineColor(ink);
}
