/** Turns a log's spans into CSS and links. Nothing that a log says is ever parsed as HTML. */

import type { StyledSpan } from "../../../protocol/methods/render.js";

const ANSI_NAME = /^(bright)?(black|red|green|yellow|blue|magenta|cyan|white)$/i;
const ROLES = new Map([
  ["error", "editorError-foreground"],
  ["warning", "editorWarning-foreground"],
  ["success", "terminal-ansiGreen"],
  ["info", "editorInfo-foreground"],
  ["primary", "textLink-foreground"],
  ["muted", "descriptionForeground"],
]);

/** The editor's colour of that name, if it has one. */
function colorOf(hex: string | undefined, name = ""): string | undefined {
  const capitalized = name.charAt(0).toUpperCase() + name.slice(1);
  const variable = ANSI_NAME.test(name) ? `terminal-ansi${capitalized}` : ROLES.get(name);
  return hex && variable ? `var(--vscode-${variable}, ${hex})` : hex;
}

/** With `inEditorColors`, named colours are those of the editor's terminal. */
export function styleOf(span: StyledSpan, inEditorColors: boolean): Partial<CSSStyleDeclaration> {
  const fg = colorOf(span.fg, inEditorColors ? span.fgName : undefined);
  const bg = colorOf(span.bg, inEditorColors ? span.bgName : undefined);
  const style: Partial<CSSStyleDeclaration> = {};
  const color = span.reverse ? (bg ?? "var(--background)") : fg;
  const background = span.reverse ? (fg ?? "var(--foreground)") : bg;
  if (color) style.color = color;
  if (background) style.backgroundColor = background;
  const isBareBlack = inEditorColors && span.fgName === "black" && !background;
  if (isBareBlack) style.color = `var(--readable-black, ${color})`;
  if (span.dim) style.color = `color-mix(in srgb, ${color ?? "var(--foreground)"} 60%, transparent)`;
  if (span.hidden) style.color = "transparent";
  if (span.bold) style.fontWeight = "bold";
  if (span.italic) style.fontStyle = "italic";

  const lines = [span.underline && "underline", span.strikethrough && "line-through", span.overline && "overline"];
  if (lines.some(Boolean)) style.textDecorationLine = lines.filter(Boolean).join(" ");
  if (typeof span.underline === "string") style.textDecorationStyle = span.underline.replace("curly", "wavy");
  if (span.underlineColor) style.textDecorationColor = span.underlineColor;
  return style;
}

/** Other schemes, such as command: and vscode:, would make the editor act. */
export function safeLink({ link }: StyledSpan): string | undefined {
  return link !== undefined && /^(https?|mailto):/i.test(link) ? link : undefined;
}
