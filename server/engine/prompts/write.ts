import { shownText } from "../layout/field.js";
import type { Sheet } from "../layout/sheet.js";
import { clamp } from "../math.js";
import { Editor, LONGEST_TEXT } from "../text/editor.js";
import { stripControls } from "../text/escapes.js";
import { EMPTY_LINE, joined, type Line, textOf } from "../text/line.js";
import type { Ruler } from "../text/ruler.js";
import { locate } from "../text/runs.js";
import { defaultText } from "./defaults.js";
import type { Key } from "./keys.js";
import type { Answer, Drawing, Fields, Outcome, PlainForm, Prompt, PromptKind } from "./prompt.js";
import { type Row, TextRows } from "./text-rows.js";

const DEFAULT_HEIGHT = 5;
const STEPS = new Map(Object.entries({ up: -1, "ctrl-p": -1, down: 1, "ctrl-n": 1 }));

/** Text of many lines, which wraps, and scrolls to keep the cursor in sight. */
class Write implements Prompt {
  private readonly editor: Editor;
  private top = 0;
  private readonly rows = new TextRows();

  constructor(
    private readonly fields: Fields,
    private readonly ruler: Ruler,
  ) {
    const limits = {
      length: Math.min(fields.maxLength || LONGEST_TEXT, LONGEST_TEXT),
      lines: fields.maxLines || LONGEST_TEXT,
    };
    this.editor = new Editor(stripControls(fields.value ?? ""), ruler, limits);
  }

  get bytes(): number {
    return 4 * this.editor.text.length + this.rows.bytes;
  }

  prepare(): Generator<void> {
    return this.rows.wrap(this.editor.text);
  }

  press(key: Key): Outcome {
    const { editor } = this;
    const { name } = key;
    if (name === "enter" || (name === "ctrl-d" && editor.after === "")) return { value: editor.text };
    if (name === "escape") return "cancelled";
    if (name === "ctrl-j" || name === "alt-enter") editor.insert("\n");
    else if (STEPS.has(name)) this.step(STEPS.get(name) as number);
    else editor.press(key);
    return undefined;
  }

  draw(sheet: Sheet): Drawing {
    const { fields, editor } = this;
    const { prefix = sheet.glyph("┃ ", "| "), placeholder = "", lineNumbers } = fields;
    const height = Math.min(fields.height || DEFAULT_HEIGHT, sheet.rows);
    const digits = lineNumbers ? Math.max(2, String(editor.text.split("\n").length).length) : 0;
    const gutterOf = (number: number | undefined): Line =>
      sheet.fit(
        joined(
          sheet.text(prefix, "prompt.prefix"),
          sheet.text(digits ? `${String(number ?? "").padStart(digits)} ` : "", "prompt.hint"),
        ),
        Math.floor(sheet.width / 2),
      );
    const indent = gutterOf(1).width;
    // One cell is kept for the cursor at the end of a row.
    const width = Math.max(2, Math.min(sheet.width - indent, fields.width || sheet.width) - 1);
    this.rows.setLook({ width, pen: sheet.pens("prompt.text"), context: sheet.context });
    const rows = this.rows.of(editor.text);
    const { row, column } = this.cursorIn(rows);
    this.top = clamp(Math.min(this.top, rows.length - height), Math.max(0, row + 1 - height), row);
    const lines = Array.from({ length: height }, (_, index) => {
      const { line = EMPTY_LINE, number } = rows[this.top + index] ?? {};
      const isEmpty = index === 0 && editor.text === "";
      return sheet.fit(joined(gutterOf(number), isEmpty ? sheet.text(placeholder, "prompt.placeholder") : line));
    });
    return {
      lines,
      cursor: { x: indent + column, y: row - this.top },
      hints: [
        ["ctrl-j", "new line"],
        ["enter", "accept"],
        ["esc", "cancel"],
      ],
    };
  }

  private cursorIn(rows: Row[]): { row: number; column: number } {
    const { before } = this.editor;
    const row = rows.findLastIndex(({ start }) => start <= before.length);
    return { row, column: this.ruler.width(shownText(before.slice(rows[row]?.start))) };
  }

  private step(by: number): void {
    const rows = this.rows.of(this.editor.text);
    const { row, column } = this.cursorIn(rows);
    const target = rows[row + by];
    if (!target) return;
    const text = textOf(target.line);
    const { offset, previous, past } = locate(text, column, "cell", this.ruler);
    // The end of a row that wraps is the start of the next.
    const isPast = past > 0 || rows[row + by + 1]?.start === target.start + offset;
    this.editor.moveBy(target.start + (isPast ? previous : offset) - this.editor.before.length);
  }
}

function plainWrite({ value = "" }: Fields): PlainForm {
  const written: string[] = [];
  const finish = (): Answer => ({ value: written.length > 0 ? written.splice(0).join("\n") : value });
  return {
    isMultiline: true,
    get bytes() {
      return 4 * written.join().length;
    },
    question: (title) => `${title && `${title} `}(end with a line that is only a dot)\n`,
    answer(line) {
      if (line === ".") return finish();
      written.push(line);
      return undefined;
    },
    endOfInput: finish,
  };
}

export const write: PromptKind = {
  open: (fields, ruler) => new Write(fields, ruler),
  plain: plainWrite,
  byDefault: defaultText,
};
