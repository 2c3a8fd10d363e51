import type { StyledSpan } from "../../../protocol/methods/render.js";
import type { Context } from "../context.js";
import { mirrored } from "../text/bidi.js";
import { StyleSheet } from "./classes.js";
import { blinkRule, cssOf, escapeMarkup, FONTS, hrefOf } from "./css.js";
import { type Piece, piecesOf } from "./pieces.js";
import type { Picture } from "./spans.js";
import { inHtmlWindow } from "./window.js";

/** Box-drawing characters and blocks are one cell in every monospace font that has them. */
const DRAWING = /^[\u2500-\u259f]$/;

/** What may stand between the words of a right-to-left phrase. */
const isGlue = (piece: Piece | undefined): boolean => piece?.kind === "ascii" && /^\W{1,4}$/.test(piece.text);

function cellOf({ text, width, kind }: Piece): string {
  const escaped = escapeMarkup(text);
  if (kind === "ascii" || (width === 1 && DRAWING.test(text))) return escaped;
  // No height, so that a fallback font's taller line cannot push the rows apart.
  return `<span style="display:inline-block;width:${width}ch;line-height:0;text-align:center;text-decoration:inherit">${escaped}</span>`;
}

/** The page holds it in reading order, for copying and searching, and the browser turns it round again. */
function phraseOf(pieces: Piece[]): string {
  const unturned = (glue: string): string => [...glue].reverse().map(mirrored).join("");
  const cells = pieces
    .toReversed()
    .map((piece) => (isGlue(piece) ? escapeMarkup(unturned(piece.text)) : cellOf(piece)));
  return `<bdo dir="rtl">${cells.join("")}</bdo>`;
}

function cellsOf({ text }: StyledSpan, context: Context): string {
  const pieces = piecesOf(text, context);
  let html = "";
  for (let index = 0, end = 1; index < pieces.length; index = end++) {
    const piece = pieces[index] as Piece;
    while (piece.kind === "rtl" && isGlue(pieces[end]) && pieces[end + 1]?.kind === "rtl") end += 2;
    html += piece.kind === "rtl" ? phraseOf(pieces.slice(index, end)) : cellOf(piece);
  }
  return html;
}

const hasBackground = ({ bg, reverse }: StyledSpan): boolean => bg !== undefined || Boolean(reverse);

/** Lines and blocks are left out: the next row trims them to their cells. */
const mayHangBelow = ({ text, underline }: StyledSpan): boolean => Boolean(underline) || /[^ \u2500-\u259f]/.test(text);

/** With a `title`, even an empty one, it is put in a window. */
export function toHtml(picture: Picture, wholePage: boolean, context: Context, title?: string): string {
  const sheet = context.input.classes ? new StyleSheet(picture, context.colors) : undefined;
  const [foreground, background] = (["foreground", "background"] as const).map(
    (name) => sheet?.colorOf(name) ?? picture[name],
  );
  const spanOf = (span: StyledSpan, isOverBackground: boolean): string => {
    const href = hrefOf(span);
    let cells = cellsOf(span, context);
    // Rows overlap, so the next one's background would cover an underscore. A browser paints positioned text last.
    if (isOverBackground && mayHangBelow(span)) cells = `<span style="position:relative">${cells}</span>`;
    const { classes, css } = sheet?.stylingOf(span) ?? { classes: "", css: cssOf(span, picture) };
    const named = classes && ` class="${classes}"`;
    const asText = `${sheet ? "" : "color:inherit;"}text-decoration:none`;
    if (href) return `<a href="${href}" rel="noopener noreferrer"${named} style="${asText};${css}">${cells}</a>`;
    return css || named ? `<span${named}${css && ` style="${css}"`}>${cells}</span>` : cells;
  };
  const rows = picture.lines.map((spans, row) => {
    const isOverBackground = picture.lines[row + 1]?.some(hasBackground) ?? false;
    return spans.map((span) => spanOf(span, isOverBackground)).join("");
  });
  const body = rows.join("\n");
  // The line is a little shorter than the font's glyphs, so that borders and backgrounds touch from row to row.
  const style = `margin:0;padding:1ch;width:fit-content;font:15px/17px ${FONTS};font-variant-ligatures:none;color:${foreground};background-color:${background};unicode-bidi:bidi-override;direction:ltr`;
  // A parser drops one newline straight after <pre>.
  const pre = `<pre class="gesso" style="${style}">${body.startsWith("\n") ? "\n" : ""}${body}${blinkRule(picture)}${sheet?.element ?? ""}</pre>`;
  const fragment = title === undefined ? pre : inHtmlWindow(pre, title, picture);
  if (!wholePage) return fragment;
  const head = '<head><meta charset="utf-8"><title>Gesso</title></head>';
  return `<!doctype html>\n<html>\n${head}\n<body style="margin:0;background-color:${background}">${fragment}</body>\n</html>`;
}

/** Arguments for a browser's console.log. */
export function toConsoleArgs(picture: Picture): string[] {
  const styles: string[] = [];
  const format = picture.lines
    .map((spans) => {
      const parts = spans.map((span) => {
        styles.push(cssOf(span, picture));
        return `%c${span.text.replaceAll("%", "%%")}`;
      });
      return parts.join("");
    })
    .join("\n");
  return [format, ...styles];
}
