// Draws one line of text that is being edited.

import { clamp } from "../math.js";
import type { Editor } from "../text/editor.js";
import { joined, type Line, sliceLine } from "../text/line.js";
import type { Ruler } from "../text/ruler.js";
import { lengthIn, locate } from "../text/runs.js";
import { prefixOf } from "./hanging.js";
import type { Sheet } from "./sheet.js";

const LEAST_TEXT = 12;

/** A tab stays in the text, and shows as a space. */
export const shownText = (text: string): string => text.replace(/[\t\xad]/g, " ");

export interface FieldLook {
  prefix?: string | undefined;
  placeholder?: string | undefined;
  password?: boolean | undefined;
  width?: number | undefined;
}

/** One line of text that is being edited. It scrolls sideways to keep the cursor in sight. */
export class Field {
  private prefixWidth = 0;

  constructor(
    readonly editor: Editor,
    private readonly fields: FieldLook,
    /** The cells of the text that are scrolled out of sight. */
    public left = 0,
  ) {}

  /** Moves the cursor to a cell of the line that was last drawn. */
  moveTo(x: number, ruler: Ruler): void {
    const { editor } = this;
    const column = Math.max(0, x - this.prefixWidth) + this.left;
    const { offset, previous, past } = locate(
      shownText(editor.text),
      column,
      this.fields.password ? "grapheme" : "cell",
      ruler,
    );
    editor.moveBy((past > 0 ? previous : offset) - editor.before.length);
  }

  draw(sheet: Sheet, room = sheet.width): { line: Line; x: number } {
    const { ruler } = sheet.context;
    const { prefix = sheet.glyph("❯ ", "> "), placeholder = "", password, width } = this.fields;
    const head = sheet.fit(sheet.text(prefix, "prompt.prefix"), Math.max(Math.floor(room / 2), room - LEAST_TEXT));
    this.prefixWidth = head.width;
    const cells = Math.min(room - head.width, width || room);
    const shown = (text: string): string =>
      password ? sheet.glyph("•", "*").repeat(lengthIn(text, "grapheme", ruler)) : shownText(text);
    const before = shown(this.editor.before);
    const after = shown(this.editor.after);
    if (before + after === "")
      return { line: joined(head, sheet.fit(sheet.text(placeholder, "prompt.placeholder"), cells)), x: head.width };
    const text = prefixOf(before + after, sheet.pens("prompt.text"), sheet.context);
    const column = ruler.width(before);
    const under = after === "" ? 1 : ruler.width(after.slice(0, ruler.next(after, 0)));
    this.left = clamp(Math.min(this.left, text.width + 1 - cells), Math.max(0, column + under - cells), column);
    return {
      line: joined(head, sliceLine(text, this.left, this.left + cells, ruler)),
      x: head.width + column - this.left,
    };
  }
}
