// A form as it is drawn: a line for each answer so far, and under those the prompt of the current question.

import { at } from "../../../../protocol/errors.js";
import { NodeBuilder } from "../../build.js";
import type { Position } from "../../encode/frame.js";
import type { Sheet } from "../../layout/sheet.js";
import { parse } from "../../markup/parse.js";
import { largest, sum } from "../../math.js";
import { joined, type Line, padded } from "../../text/line.js";
import type { Ruler } from "../../text/ruler.js";
import { plainText } from "../../text/runs.js";
import type { PartName } from "../../theme/parts.js";
import type { Key } from "../keys.js";
import { type Answer, type Drawing, type Fields, type Hint, isRefusal, type Outcome, type Prompt } from "../prompt.js";
import { type Answered, Progress } from "./progress.js";
import type { Question } from "./question.js";

const ENTER: Key = { name: "enter" };
/** No terminal shows more of an answer on one line. */
const LONGEST_SHOWN = 1000;
/** The current question keeps this many rows, before any answer has one. */
const LEAST_ROWS = 6;

function summaryOf(answered: Answered[], sheet: Sheet): Line[] {
  const unmarked = (text: string, { path }: Question): string =>
    plainText(parse(text, sheet.scope, path, sheet.context));
  const rows = answered.map(({ question, answer }) => {
    const described = question.describe(answer).slice(0, LONGEST_SHOWN).toWellFormed();
    // Labels are in the form's markup, but what was typed is only text.
    const text = question.values && answer.query === undefined ? unmarked(described, question) : described;
    const title = sheet.text(unmarked(question.title, question), "form.question");
    return { title: sheet.fit(title, Math.floor(sheet.width / 2)), text };
  });
  const width = largest(rows, ({ title }) => title.width);
  const mark = sheet.text(sheet.glyph("✓ ", "+ "), "select.ticked");
  return rows.map(({ title, text }) => {
    const gap = text === "" ? 0 : width - title.width + 2;
    return sheet.fit(joined(mark, padded(title, 0, gap, sheet.scope.pen), sheet.text(text, "form.answer")));
  });
}

function paragraph(text: string | undefined, part: PartName, question: Question, sheet: Sheet): readonly Line[] {
  if (!text) return [];
  const path = at(question.path, part === "select.title" ? "title" : "description");
  return new NodeBuilder(sheet.context)
    .styled(text, sheet.rules(part), sheet.scope, path)
    .layout({ width: sheet.width }).lines;
}

export class Form implements Prompt {
  private readonly progress: Progress;
  /** Each keeps its state, so an answer is still there when the user comes back to it. */
  private readonly prompts = new Map<Question, Prompt>();
  /** The lines above the current prompt, when it was last drawn. */
  private drawn: { question: Question; above: number } | undefined;

  constructor(
    fields: Fields,
    private readonly ruler: Ruler,
  ) {
    this.progress = new Progress(fields.fields);
  }

  get bytes(): number {
    return sum([...this.prompts.values()], ({ bytes }) => bytes);
  }

  private get prompt(): Prompt {
    const { current } = this.progress;
    const prompt = this.prompts.get(current) ?? current.kind.open(current.fields, this.ruler);
    this.prompts.set(current, prompt);
    return prompt;
  }

  *work(): Generator<void> {
    const { prompt } = this;
    if (prompt.work) yield* prompt.work();
  }

  press(key: Key): Outcome {
    const { progress, prompt } = this;
    const { name } = key;
    if (name === "shift-tab") return void progress.back();
    // The second click of a double click was meant for the question before.
    if (key.x !== undefined && this.drawn?.question !== progress.current) return undefined;
    const outcome = prompt.press(name === "tab" && !prompt.takesTab ? ENTER : key);
    // A q is too small a slip to lose every answer by. And the Enter that many type after y would answer the next question.
    if (key.text !== undefined && (outcome === "cancelled" || progress.current.field.kind === "confirm"))
      return undefined;
    return typeof outcome === "object" && !isRefusal(outcome) ? progress.submit(outcome) : outcome;
  }

  accept(): Answer | undefined {
    return this.progress.accept();
  }

  refuse(): void {
    this.progress.refuse();
  }

  draw(sheet: Sheet): Drawing {
    const { answered, current } = this.progress;
    const room = Math.max(0, sheet.rows - LEAST_ROWS);
    const summary = summaryOf(answered.slice(Math.max(0, answered.length - room)), sheet);
    const question = [
      ...paragraph(current.title, "select.title", current, sheet),
      ...paragraph(current.field.description, "prompt.hint", current, sheet),
    ];
    const rows = sheet.rows - summary.length;
    const above = [...summary, ...question.slice(0, Math.max(Math.floor(rows / 2), rows - 3))];
    const own = this.prompt.draw(sheet.sized(sheet.width, sheet.rows - above.length));
    this.drawn = { question: current, above: above.length };
    const back: Hint[] = answered.length > 0 ? [["shift-tab", "back"]] : [];
    return {
      lines: [...above, ...own.lines],
      cursor: own.cursor && { x: own.cursor.x, y: own.cursor.y + above.length },
      hints: [...back, ...own.hints],
    };
  }

  placeAt(origin: Position | undefined): void {
    this.prompt.placeAt?.(origin && { x: origin.x, y: origin.y + (this.drawn?.above ?? 0) });
  }

  summary(sheet: Sheet): Line[] {
    return summaryOf(this.progress.all, sheet);
  }
}
