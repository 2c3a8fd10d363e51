// Runs any kind of prompt as a question and lines in answer.

import { Editor } from "../text/editor.js";
import { singleLine } from "../text/escapes.js";
import type { Ruler } from "../text/ruler.js";
import type { Key } from "./keys.js";
import { type Answer, isEnter, type Outcome, type PlainForm, type PromptState } from "./prompt.js";

/** A terminal that cannot move its cursor can still take back what was typed last. */
const TAKES_BACK = /^(backspace|ctrl-[uw])$/;

/** Reads and echoes the lines that answer a kind's plain form, on a terminal that obeys no escape sequence. */
export class PlainPrompt implements PromptState {
  readonly isPlain = true;
  /** Any key may be the first after a question, which has to be ready to be asked. */
  readonly lettersAreCommands = true;
  private output = "";
  private isAsking = true;
  private title = "";
  private asked: object | undefined;
  private editor: Editor;

  constructor(
    private readonly form: PlainForm,
    private readonly ruler: Ruler,
  ) {
    this.editor = new Editor("", ruler);
  }

  get bytes(): number {
    return (this.form.bytes ?? 0) + 4 * this.editor.text.length;
  }

  get list(): PromptState["list"] {
    return this.form.list;
  }

  *work(): Generator<void> {
    if (this.form.work) yield* this.form.work();
  }

  /** What there is to write since the last time. A line ends in LF. */
  takeOutput(title: string, isOver: boolean): string {
    this.title = title;
    if (!isOver) this.ask();
    const { output } = this;
    this.output = "";
    return output;
  }

  accept(): Answer | undefined {
    return this.form.accept?.();
  }

  refuse(message: string): void {
    this.form.refuse?.(message);
    this.output += `${singleLine(message)}\n`;
    this.isAsking = true;
  }

  press(key: Key): Outcome {
    const { form } = this;
    // Keys that were typed ahead are echoed after their question.
    this.ask();
    if (isEnter(key)) {
      const answer = form.answer(this.endLine());
      if (answer === undefined && !form.isMultiline) this.isAsking = true;
      return answer;
    }
    if (key.name === "ctrl-d" && this.editor.text === "") {
      this.endLine();
      return form.endOfInput ? form.endOfInput() : "cancelled";
    }
    if (key.name === "escape") {
      this.endLine();
      return "cancelled";
    }
    if (key.text !== undefined || TAKES_BACK.test(key.name)) this.edit(key);
    return undefined;
  }

  private ask(): void {
    const { form } = this;
    if (this.isAsking || form.part !== this.asked) this.output += form.question(this.title);
    this.isAsking = false;
    this.asked = form.part;
  }

  /** Starts a new line, and returns the one that was typed. */
  private endLine(): string {
    const { text } = this.editor;
    this.output += "\n";
    this.editor = new Editor("", this.ruler);
    return text;
  }

  private edit(key: Key): void {
    const { editor } = this;
    const before = editor.text;
    editor.press(key);
    if (this.form.isSecret) return;
    const removed = before.slice(editor.text.length);
    const added = editor.text.slice(before.length);
    this.output += "\b \b".repeat(this.ruler.width(removed)) + singleLine(added);
  }
}
