import { blend, fromHex, type Ink, toHex } from "../color/ink.js";
import type { Context } from "../context.js";
import { singleLine } from "../text/escapes.js";
import { escapeMarkup, FONTS } from "./css.js";
import type { Picture } from "./spans.js";

const BUTTONS = ["#ff5f57", "#febc2e", "#28c840"];
const [BAR, EDGE, BESIDE_TITLE] = [34, 7, 76];

export interface Drawing {
  body: string;
  width: number;
  height: number;
}

function colorsOf({ foreground, background }: Picture): { line: string; title: string } {
  const toward = (share: number): string => toHex(blend(fromHex(background) as Ink, fromHex(foreground) as Ink, share));
  return { line: toward(0.25), title: toward(0.75) };
}

export function inSvgWindow(inner: Drawing, title: string, picture: Picture, { ruler }: Context): Drawing {
  const [colors, name] = [colorsOf(picture), singleLine(title)];
  const width = Math.max(inner.width + 2 * EDGE, 8 * ruler.width(name) + 2 * BESIDE_TITLE);
  const height = inner.height + BAR + EDGE;
  const body = [
    `<rect x=".5" y=".5" width="${width - 1}" height="${height - 1}" rx="8" fill="${picture.background}" stroke="${colors.line}"/>`,
    ...BUTTONS.map((fill, index) => `<circle cx="${22 + 20 * index}" cy="20" r="6" fill="${fill}"/>`),
    `<text x="${width / 2}" y="24" font-size="13" text-anchor="middle" fill="${colors.title}">${escapeMarkup(name)}</text>`,
    `<g transform="translate(${EDGE} ${BAR})">${inner.body}</g>`,
  ].join("\n");
  return { body, width, height };
}

export function inHtmlWindow(fragment: string, title: string, picture: Picture): string {
  const colors = colorsOf(picture);
  const buttons = BUTTONS.map(
    (color) => `<span style="width:12px;height:12px;border-radius:6px;background:${color}"></span>`,
  );
  const bar = `<div style="display:flex;align-items:center;gap:8px;padding:6px 9px;font:13px/16px ${FONTS};color:${colors.title}">${buttons.join("")}<span style="flex:1;margin-right:60px;text-align:center">${escapeMarkup(singleLine(title))}</span></div>`;
  return `<div style="width:fit-content;margin:8px;padding:6px;border:1px solid ${colors.line};border-radius:8px;background-color:${picture.background}">${bar}${fragment}</div>`;
}
