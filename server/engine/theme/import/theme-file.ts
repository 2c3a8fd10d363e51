import { x11Channel } from "../../../../protocol/commands/encodings.js";
import { at, invalidAt, printable, quoted } from "../../../../protocol/errors.js";
import type { Theme } from "../../../../protocol/schemas/context.js";
import { isDark } from "../../color/contrast.js";
import { BLACK, fromHex, type Ink, rgb, SLOT_NAMES, WHITE, XTERM_SLOTS } from "../../color/ink.js";
import { cssInk } from "../../style/css-color.js";
import { withRoles } from "../roles.js";

/** A theme file's text, and the colours found in it so far. */
export class ThemeFile {
  readonly text: string;
  name: string | undefined;
  private readonly found = new Map<string, Ink>();

  constructor(raw: string) {
    this.text = raw.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
  }

  lineAt(offset: number): number {
    let line = 1;
    for (let index = this.text.indexOf("\n"); index >= 0 && index < offset; index = this.text.indexOf("\n", index + 1))
      line++;
    return line;
  }

  fail(cause: string, offset?: number): never {
    const line = offset === undefined || offset < 0 ? "" : `line ${this.lineAt(offset)}: `;
    throw invalidAt(at(undefined, "text"), line + printable(cause, 300));
  }

  /** Reads the ways in which terminals write a colour: CSS, 0xrrggbb, bare hex, and X11's rgb:r/g/b. */
  parseColor(written: unknown, offset: number): Ink {
    const text = typeof written === "string" ? written.trim() : JSON.stringify(written ?? null);
    const x11 = /^rgb:([\da-f]{1,4})\/([\da-f]{1,4})\/([\da-f]{1,4})$/i.exec(text)?.slice(1);

    if (x11) return rgb(...(x11.map(x11Channel) as [number, number, number]));
    const bare = typeof written === "string" ? /^(?:0x)?([\da-f]{6})$/i.exec(text)?.[1] : undefined;
    const ink = bare ? fromHex(`#${bare}`) : text.length < 200 ? cssInk(text, this.found.get("background")) : undefined;
    return ink ?? this.fail(`${quoted(text)} is not a colour`, offset);
  }

  /** `name` is background, foreground or one of the 16. */
  set(name: string | undefined, ink: Ink): void {
    if (name !== undefined) this.found.set(name, ink);
  }

  /** A terminal's file may leave colours at their defaults; those are filled in, and listed in `meta.defaulted`. */
  toTheme(format: string): Theme {
    const { found } = this;
    if (!SLOT_NAMES.some((name) => found.has(name)))
      this.fail(`no terminal colours were found, reading it as ${format}: it sets none of the 16`);
    const background = found.get("background") ?? (isDark(found.get("foreground") ?? WHITE) ? WHITE : BLACK);
    const foreground = found.get("foreground") ?? (isDark(background) ? WHITE : BLACK);
    const slots = SLOT_NAMES.map(
      (name, slot) =>
        found.get(name) ?? found.get(SLOT_NAMES[slot > 8 ? slot - 8 : slot] as string) ?? (XTERM_SLOTS[slot] as Ink),
    );
    const defaulted = ["background", "foreground", ...SLOT_NAMES].filter((name) => !found.has(name));
    const meta = { ...(this.name && { name: this.name }), ...(defaulted.length > 0 && { defaulted }) };
    return { colors: withRoles({ background, foreground, slots }), styles: {}, meta };
  }
}
