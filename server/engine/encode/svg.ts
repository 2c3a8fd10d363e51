import type { StyledSpan } from "../../../protocol/methods/render.js";
import type { Context } from "../context.js";
import { blinkRule, cellColors, escapeMarkup, FONTS, hrefOf } from "./css.js";
import { type Piece, piecesOf } from "./pieces.js";
import type { Picture } from "./spans.js";
import { CELL_HEIGHT, CELL_WIDTH, type Shape, shapesOf } from "./svg-glyphs.js";
import { inSvgWindow } from "./window.js";

const MARGIN = 9;
const BASELINE = 14;
const DASHES = new Map<unknown, string>([
  ["dotted", "1 2"],
  ["dashed", "4 2"],
]);

function decorations(span: StyledSpan, x: number, y: number, color: string): string {
  const width = span.width * CELL_WIDTH;
  const line = (offset: number): string => `M${x} ${y + offset}h${width}`;
  const path = (data: string, stroke: string, dashes?: string): string =>
    data && `<path d="${data}" fill="none" stroke="${stroke}"${dashes ? ` stroke-dasharray="${dashes}"` : ""}/>`;
  let under = span.underline ? line(16.5) + (span.underline === "double" ? line(14.5) : "") : "";
  if (span.underline === "curly") under = `M${x} ${y + 16}${"q2.25-3 4.5 0t4.5 0".repeat(span.width)}`;
  const others = (span.strikethrough ? line(9.5) : "") + (span.overline ? line(0.5) : "");
  const ring = `<rect x="${x + 0.5}" y="${y + 0.5}" width="${width - 1}" height="${CELL_HEIGHT - 1}" rx="${span.encircled ? 8 : 0}" fill="none" stroke="${color}"/>`;
  return (
    path(under, span.underlineColor ?? color, DASHES.get(span.underline)) +
    path(others, color) +
    (span.framed || span.encircled ? ring : "")
  );
}

function textOf({ text, width, kind }: Piece, x: number, y: number): string {
  if (kind === "rtl") {
    // Spacing out the letters would pull joined ones apart, and Hebrew has none of those.
    const stretch = /^[\u0590-\u05ff]/.test(text) ? "" : ' lengthAdjust="spacingAndGlyphs"';
    return `<text x="${x}" y="${y + BASELINE}" textLength="${width * CELL_WIDTH}"${stretch}>${escapeMarkup(text)}</text>`;
  }
  if (kind === "cluster")
    return `<text x="${x + (width * CELL_WIDTH) / 2}" y="${y + BASELINE}" text-anchor="middle">${escapeMarkup(text)}</text>`;
  // Some browsers collapse a run of spaces whatever they are told, so each stretch between runs is placed by itself.
  const stretches = [...text.matchAll(/\S+(?: \S+)*/g)].map(({ 0: inked, index }) => {
    const length = (width - (text.length - inked.length)) * CELL_WIDTH;
    return `<text x="${x + index * CELL_WIDTH}" y="${y + BASELINE}" textLength="${length}">${escapeMarkup(inked)}</text>`;
  });
  return stretches.join("");
}

function fontOf({ bold, italic, fraktur, blink }: StyledSpan): string {
  return [
    bold && ' font-weight="bold"',
    italic && ' font-style="italic"',
    fraktur && ' font-family="UnifrakturMaguntia,fantasy"',
    blink && ` style="animation:gesso-blink ${blink === "rapid" ? ".3" : "1"}s step-end infinite"`,
  ]
    .filter(Boolean)
    .join("");
}

/** Shapes that look alike share one path. */
class Paths {
  private readonly layers = [new Map<string, string>(), new Map<string, string>()] as const;

  add({ data, attributes, onTop }: Shape): void {
    const layer = this.layers[onTop ? 1 : 0];
    layer.set(attributes, (layer.get(attributes) ?? "") + data);
  }

  toString(): string {
    return this.layers
      .flatMap((layer) => [...layer].map(([attributes, data]) => `<path d="${data}" ${attributes}/>`))
      .join("");
  }
}

/** With a `title`, even an empty one, it is put in a window. */
export function toSvg(picture: Picture, columns: number, context: Context, title?: string): string {
  const backgrounds = new Paths();
  const shapes = new Paths();
  let glyphs = "";
  for (const [row, spans] of picture.lines.entries()) {
    const y = MARGIN + row * CELL_HEIGHT;
    let x = MARGIN;
    for (const span of spans) {
      const { fg = picture.foreground, bg } = cellColors(span, picture);
      const spanWidth = span.width * CELL_WIDTH;
      if (bg)
        backgrounds.add({
          data: `M${x} ${y}h${spanWidth}v${CELL_HEIGHT}h-${spanWidth}z`,
          attributes: `fill="${bg}" shape-rendering="crispEdges"`,
        });
      let drawn = span.hidden ? "" : decorations(span, x, y, fg);
      let pieceX = x;
      for (const piece of span.hidden ? [] : piecesOf(span.text, context)) {
        const width = piece.width * CELL_WIDTH;
        const geometry = shapesOf(piece.text, { x: pieceX, y, width, fg, bg: bg ?? picture.background });
        for (const shape of geometry ?? []) shapes.add(shape);
        if (!geometry) drawn += textOf(piece, pieceX, y);
        pieceX += width;
      }
      const group = drawn && `<g fill="${fg}"${fontOf(span)}>${drawn}</g>`;
      const href = group && hrefOf(span);
      glyphs += href ? `<a href="${href}">${group}</a>` : group;
      x += spanWidth;
    }
    glyphs += "\n";
  }
  const size = { width: columns * CELL_WIDTH + 2 * MARGIN, height: picture.lines.length * CELL_HEIGHT + 2 * MARGIN };
  const page = `<rect width="${size.width}" height="${size.height}" fill="${picture.background}"/>`;
  const bare = { ...size, body: `${page}\n${backgrounds}${shapes}\n${glyphs}` };
  const { width, height, body } = title === undefined ? bare : inSvgWindow(bare, title, picture, context);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="${FONTS}" font-size="15" xml:space="preserve" style="white-space:pre;font-variant-ligatures:none">${blinkRule(picture)}`,
    `${body}</svg>`,
  ].join("\n");
}
