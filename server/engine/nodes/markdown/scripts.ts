// Superscripts and subscripts, which a terminal cannot raise or lower.
import { type Content, type Tag, textIn } from "../../read/html-tree.js";

const LEVEL = "0123456789+-−";
const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻";
const LOWERED = "₀₁₂₃₄₅₆₇₈₉₊₋₋";
const NEEDS_NO_BRACKETS = /^(?:\d+|.|\([^()]*\)|\[[^[\]]*\])$/u;

/** 10⁶, 10^6 or 2^(n+1). Words at the start of a line have no base, and are only small print. */
export function scriptOf(tag: Tag, hasUnicode: boolean, startsLine: boolean): Content[] {
  const { name, children } = tag;
  const text = textIn(tag).trim();
  const isNumber = /^[\d+−-]+$/.test(text);
  if (text === "" || (startsLine && !isNumber)) return children;
  if (isNumber && hasUnicode) return children.map((child) => shifted(child, name === "sup" ? RAISED : LOWERED));
  const mark = name === "sup" ? "^" : "_";
  return NEEDS_NO_BRACKETS.test(text) ? [mark, ...children] : [`${mark}(`, ...children, ")"];
}

function shifted(content: Content, forms: string): Content {
  if (typeof content === "string") return content.replace(/\S/g, (each) => forms[LEVEL.indexOf(each)] ?? each);
  return { ...content, children: content.children.map((child) => shifted(child, forms)) };
}
