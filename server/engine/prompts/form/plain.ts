import { singleLine } from "../../text/escapes.js";
import { type Answer, type Fields, isRefusal, type PlainForm, type Refusal } from "../prompt.js";
import { Progress } from "./progress.js";
import type { Question } from "./question.js";

/** A line that is only this goes back, since such a terminal may have no Shift-Tab. */
const BACK = "<";

/** A form in plain lines: each question in its own kind's plain form. */
export class PlainQuestions implements PlainForm {
  private readonly progress: Progress;
  private asking: { question: Question; form: PlainForm } | undefined;
  private hasBegun = false;
  /** Some lines of a text have been given, so the next is text too. */
  private isMidText = false;

  constructor(fields: Fields) {
    this.progress = new Progress(fields.fields);
  }

  get bytes(): number {
    return this.form.bytes ?? 0;
  }

  get isMultiline(): boolean | undefined {
    return this.form.isMultiline;
  }

  get isSecret(): boolean | undefined {
    return this.form.isSecret;
  }

  get part(): object {
    return this.form;
  }

  private get form(): PlainForm {
    const { current } = this.progress;
    if (this.asking?.question !== current)
      this.asking = { question: current, form: (current.kind.plain as (fields: Fields) => PlainForm)(current.fields) };
    return this.asking.form;
  }

  *work(): Generator<void> {
    const { form } = this;
    if (form.work) yield* form.work();
  }

  question(title: string): string {
    const { current } = this.progress;
    const opening = this.hasBegun ? [] : [title, `(${BACK} goes back to the question before)`];
    this.hasBegun = true;
    const lines = [...opening, singleLine(current.field.description ?? "")].filter((line) => line !== "");
    return [...lines, this.form.question(singleLine(current.title))].join("\n");
  }

  answer(line: string): Answer | Refusal | undefined {
    const { progress, form } = this;
    if (line === BACK && !this.isMidText) {
      progress.back();
      // A new form of it, so that the first question is asked again too.
      this.asking = undefined;
      return undefined;
    }
    const answer = form.answer(line);
    this.isMidText = Boolean(form.isMultiline) && answer === undefined;
    return this.submitted(answer);
  }

  endOfInput(): Answer | Refusal | "cancelled" | undefined {
    const { form } = this;
    this.isMidText = false;
    return form.endOfInput ? this.submitted(form.endOfInput() as Answer) : "cancelled";
  }

  accept(): Answer | undefined {
    return this.progress.accept();
  }

  refuse(): void {
    this.progress.refuse();
  }

  private submitted(answer: Answer | Refusal | undefined): Answer | Refusal | undefined {
    return !answer || isRefusal(answer) ? answer : this.progress.submit(answer);
  }
}
