// Finds the mistakes in a form that its schema cannot, before anything is asked.

import { at, invalidAt, located, type Path, quoted } from "../../../../protocol/errors.js";
import type { FormField } from "../../../../protocol/schemas/prompts/form.js";
import { didYouMean } from "../../../../protocol/validate/suggest.js";
import { checkPattern } from "../requirements.js";
import { Question } from "./question.js";

const FIELDS = at(undefined, "fields");

export const questionsOf = (fields: readonly FormField[]): Question[] =>
  fields.map((field, index) => new Question(field, at(FIELDS, index)));

/** A condition that can never hold is a slip, and would hide its field without a word. */
function checkAnswer(wanted: string | boolean, { field, fields, values }: Question, path: Path): void {
  if ((field.kind === "confirm") !== (typeof wanted === "boolean"))
    throw invalidAt(path, `the answer to ${field.name} is ${field.kind === "confirm" ? "true or false" : "a string"}`);
  if (!values || typeof wanted !== "string" || fields.strict === false || values.includes(wanted)) return;
  const known = values.filter((value) => value !== undefined);
  throw invalidAt(path, `no item of ${field.name} is ${quoted(wanted)}${didYouMean(wanted, known)}`);
}

function checkConditions({ field, path }: Question, earlier: Map<string, Question>): void {
  for (const key of ["when", "unless"] as const) {
    for (const [name, wanted] of Object.entries(field[key] ?? {})) {
      const other = earlier.get(name);
      const place = at(at(path, key), name);
      if (!other)
        throw invalidAt(place, `no earlier field is named ${quoted(name)}${didYouMean(name, earlier.keys())}`);
      for (const each of [wanted].flat()) checkAnswer(each, other, place);
    }
  }
}

export function checkForm(fields: readonly FormField[] | undefined): void {
  if (!fields) throw invalidAt(FIELDS, "a form needs fields");
  const earlier = new Map<string, Question>();
  for (const question of questionsOf(fields)) {
    const { field, path } = question;
    if (field.name === "__proto__") throw invalidAt(at(path, "name"), "a field cannot be named __proto__");
    if (earlier.has(field.name)) throw invalidAt(at(path, "name"), `two fields are named ${quoted(field.name)}`);
    if ("selected" in field && Array.isArray(field.selected) && field.selected.length > 1 && !field.multiple)
      throw invalidAt(at(path, "selected"), "selecting several items needs multiple: true");
    checkPattern(question.fields, path);
    located(path, () => question.kind.check?.({ ...question.fields, itemCount: question.fields.items?.length }));
    checkConditions(question, earlier);
    earlier.set(field.name, question);
  }
}
