import { Field } from "../layout/field.js";
import type { Sheet } from "../layout/sheet.js";
import { Editor, LONGEST_TEXT } from "../text/editor.js";
import { singleLine } from "../text/escapes.js";
import type { Ruler } from "../text/ruler.js";
import type { Key } from "./keys.js";
import {
  type Drawing,
  type Fields,
  isEnter,
  type Outcome,
  type PlainForm,
  type Prompt,
  type PromptKind,
} from "./prompt.js";

class Input implements Prompt {
  private readonly field: Field;

  constructor(fields: Fields, ruler: Ruler) {
    const limits = { length: Math.min(fields.maxLength || LONGEST_TEXT, LONGEST_TEXT), lines: 1 };
    this.field = new Field(new Editor(singleLine(fields.value ?? ""), ruler, limits), fields);
  }

  get bytes(): number {
    return 4 * this.field.editor.text.length;
  }

  press(key: Key): Outcome {
    const { editor } = this.field;
    if (isEnter(key)) return { value: editor.text };
    if (key.name === "escape" || (key.name === "ctrl-d" && editor.text === "")) return "cancelled";
    editor.press(key);
    return undefined;
  }

  draw(sheet: Sheet): Drawing {
    const { line, x } = this.field.draw(sheet);
    return {
      lines: [line],
      cursor: { x, y: 0 },
      hints: [
        ["enter", "accept"],
        ["esc", "cancel"],
      ],
    };
  }
}

function plainInput({ value = "", password }: Fields): PlainForm {
  const offered = value && !password ? `[${singleLine(value)}] ` : "";
  return {
    question: (title) => `${title && `${title} `}${offered}> `,
    answer: (line) => ({ value: line || singleLine(value) }),
  };
}

export const input: PromptKind = {
  open: (fields, ruler) => new Input(fields, ruler),
  plain: plainInput,
};
