// How far a form has got: its answers, and the question that is being asked.

import type { FormField, FormValue } from "../../../../protocol/schemas/prompts/form.js";
import type { Answer, Refusal } from "../prompt.js";
import { problemWith } from "../requirements.js";
import { questionsOf } from "./check.js";
import type { Question, Value } from "./question.js";

export interface Answered {
  question: Question;
  answer: Answer;
}

function isAsked({ when = {}, unless = {} }: FormField, values: FormValue): boolean {
  const holds = ([name, wanted]: [string, unknown]): boolean => {
    const given: Value[] = Object.hasOwn(values, name) ? [values[name] as Value].flat() : [];
    return [wanted].flat().some((each) => given.includes(each as Value));
  };
  return Object.entries(when).every(holds) && !Object.entries(unless).some(holds);
}

const valuesOf = (answered: Answered[]): FormValue =>
  Object.fromEntries(answered.map(({ question, answer }) => [question.field.name, question.valueOf(answer)]));

export class Progress {
  /** Those before the current question. */
  readonly answered: Answered[] = [];
  current: Question;
  private readonly questions: Question[];
  /** The answer to the current question: one that the client is checking, or the last of all. */
  private given: Answered | undefined;
  private isChecking = false;

  constructor(fields: readonly FormField[] = []) {
    this.questions = questionsOf(fields);
    this.current = this.questions[0] as Question;
  }

  get all(): Answered[] {
    return this.given ? [...this.answered, this.given] : this.answered;
  }

  /** Gives the form's own answer once it is complete, or once a field's has to be checked. */
  submit(answer: Answer): Answer | Refusal | undefined {
    const { current } = this;
    const refusal = problemWith(answer, current.fields);
    if (refusal !== undefined) return { refusal };
    this.given = { question: current, answer };
    this.isChecking = true;
    return current.field.check ? { value: valuesOf(this.all), field: current.field.name } : this.accept();
  }

  /** Goes on, if an answer is waiting for that. */
  accept(): Answer | undefined {
    if (!this.isChecking) return undefined;
    this.isChecking = false;
    const { questions, current } = this;
    const value = valuesOf(this.all);
    const next = questions.slice(questions.indexOf(current) + 1).find(({ field }) => isAsked(field, value));
    if (!next) return { value };
    this.answered.push(this.given as Answered);
    this.given = undefined;
    this.current = next;
    return undefined;
  }

  refuse(): void {
    this.isChecking = false;
    this.given = undefined;
  }

  back(): void {
    this.refuse();
    this.current = this.answered.pop()?.question ?? this.current;
  }
}
