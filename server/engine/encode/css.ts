import type { StyledSpan } from "../../../protocol/methods/render.js";
import { blend, fromHex, type Ink, toHex } from "../color/ink.js";
import type { Picture } from "./spans.js";

export const FONTS = "ui-monospace,Menlo,Consolas,'DejaVu Sans Mono',monospace";

const ENTITIES = new Map(Object.entries({ "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" }));

/** For text and attributes, in HTML and XML. XML has no way to write U+FFFE or U+FFFF. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"'\ufffe\uffff]/g, (character) => ENTITIES.get(character) ?? "\ufffd");
}

/** A link as an attribute's value, if it is of a kind that cannot run a script. */
export function hrefOf({ link }: StyledSpan): string | undefined {
  return link !== undefined && /^(https?|mailto|file):/i.test(link) ? escapeMarkup(link) : undefined;
}

/** The colours that a cell ends up with, once reverse and dim have had their say. Undefined is the page's own. */
export function cellColors(span: StyledSpan, page: Picture): { fg: string | undefined; bg: string | undefined } {
  const [fg, bg] = span.reverse ? [span.bg ?? page.background, span.fg ?? page.foreground] : [span.fg, span.bg];
  if (span.hidden) return { fg: "transparent", bg };
  if (!span.dim) return { fg, bg };
  return { fg: toHex(blend(fromHex(fg ?? page.foreground) as Ink, fromHex(bg ?? page.background) as Ink, 0.4)), bg };
}

export function cssOf(span: StyledSpan, page: Picture, { fg, bg } = cellColors(span, page)): string {
  const lines = [
    span.underline && "underline",
    span.strikethrough && "line-through",
    span.overline && "overline",
  ].filter(Boolean);
  const kind = span.underline === "curly" ? "wavy" : typeof span.underline === "string" && span.underline;
  return [
    fg && `color:${fg}`,
    bg && `background-color:${bg}`,
    span.bold && "font-weight:bold",
    span.italic && "font-style:italic",
    span.fraktur && "font-family:UnifrakturMaguntia,fantasy",
    lines.length > 0 && `text-decoration:${[...lines, kind, span.underlineColor].filter(Boolean).join(" ")}`,
    (span.framed || span.encircled) && "box-shadow:inset 0 0 0 1px",
    span.encircled && "border-radius:.6em",
    span.blink && `animation:gesso-blink ${span.blink === "rapid" ? ".3" : "1"}s step-end infinite`,
  ]
    .filter(Boolean)
    .join(";");
}

export function blinkRule({ lines }: Picture): string {
  const blinks = lines.some((spans) => spans.some((span) => span.blink));
  return blinks
    ? "<style>@media (prefers-reduced-motion:no-preference){@keyframes gesso-blink{50%{color:transparent;fill:transparent}}}</style>"
    : "";
}
