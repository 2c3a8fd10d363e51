import { Field } from "../layout/field.js";
import type { Sheet } from "../layout/sheet.js";
import { Editor, LONGEST_TEXT } from "../text/editor.js";
import { singleLine } from "../text/escapes.js";
import { joined } from "../text/line.js";
import type { Ruler } from "../text/ruler.js";
import { defaultLine } from "./defaults.js";
import type { Key } from "./keys.js";
import {
  type Drawing,
  type Fields,
  type Hint,
  invalidField,
  isEnter,
  type Outcome,
  type PlainForm,
  type Prompt,
  type PromptKind,
} from "./prompt.js";

const ARROWS = new Map(Object.entries({ up: -1, down: 1 }));
const NEXT_SUGGESTION = new Map(Object.entries({ "ctrl-p": -1, "ctrl-n": 1 }));

class Input implements Prompt {
  private readonly field: Field;
  /** The history, and last what is being typed. An entry that is edited stays so, as in a shell. */
  private readonly entries: string[];
  private entry: number;
  /** Counts steps through the suggestions that fit. */
  private turn = 0;

  constructor(
    private readonly fields: Fields,
    ruler: Ruler,
  ) {
    const limits = { length: Math.min(fields.maxLength || LONGEST_TEXT, LONGEST_TEXT), lines: 1 };
    this.field = new Field(new Editor(singleLine(fields.value ?? ""), ruler, limits), fields);
    this.entries = [...(fields.history ?? []), ""];
    this.entry = this.entries.length - 1;
  }

  get bytes(): number {
    return 4 * this.field.editor.text.length;
  }

  get takesTab(): boolean {
    return this.suggestion !== undefined;
  }

  press(key: Key): Outcome {
    const { editor } = this.field;
    const { name } = key;
    const { text } = editor;
    if (isEnter(key)) return { value: text };
    if (name === "escape" || (name === "ctrl-d" && text === "")) return "cancelled";
    const completion = name === "tab" || name === "right" ? this.suggestion : undefined;
    const arrow = ARROWS.get(name);
    if (completion !== undefined) editor.setText(completion);
    else if (arrow && this.entries.length > 1) this.recall(arrow);
    else if (arrow || NEXT_SUGGESTION.has(name)) this.turn += arrow ?? NEXT_SUGGESTION.get(name) ?? 0;
    else editor.press(key);
    if (editor.text !== text) this.turn = 0;
    return undefined;
  }

  draw(sheet: Sheet): Drawing {
    const { line, x } = this.field.draw(sheet);
    const { suggestion } = this;
    const rest = sheet.text(suggestion?.slice(this.field.editor.text.length) ?? "", "prompt.placeholder");
    const hints: Hint[] = [["enter", "accept"]];
    if (suggestion !== undefined) hints.push(["tab", "complete"]);
    if (this.entries.length > 1) hints.push([["↑↓", "up/down"], "history"]);
    return { lines: [sheet.fit(joined(line, rest))], cursor: { x, y: 0 }, hints: [...hints, ["esc", "cancel"]] };
  }

  /** One that begins with the text, in any case, while the cursor is at the end of that. */
  private get suggestion(): string | undefined {
    const { text, after } = this.field.editor;
    const { suggestions = [], maxLength } = this.fields;
    if (text === "" || after !== "" || suggestions.includes(text)) return undefined;
    const start = text.toLowerCase();
    const fitting = suggestions
      .filter((each) => each.slice(0, text.length).toLowerCase() === start)
      .filter((each) => !maxLength || [...each].length <= maxLength);
    const chosen = fitting.at(this.turn % fitting.length);
    const shown = chosen === undefined ? text : singleLine(chosen);
    return shown === text ? undefined : shown;
  }

  private recall(step: number): void {
    const { editor } = this.field;
    const recalled = this.entries[this.entry + step];
    if (recalled === undefined) return;
    this.entries[this.entry] = editor.text;
    this.entry += step;
    editor.setText(singleLine(recalled));
  }
}

function plainInput({ value = "", password }: Fields): PlainForm {
  const offered = value && !password ? `[${singleLine(value)}] ` : "";
  return {
    isSecret: password,
    question: (title) => `${title && `${title} `}${offered}> `,
    answer: (line) => ({ value: line || singleLine(value) }),
  };
}

export const input: PromptKind = {
  open: (fields, ruler) => new Input(fields, ruler),
  plain: plainInput,
  byDefault: defaultLine,
  check({ password, suggestions, history }) {
    if (password && (suggestions || history))
      throw invalidField(
        suggestions ? "suggestions" : "history",
        "cannot be used with password, because it would reveal the text",
      );
  },
};
