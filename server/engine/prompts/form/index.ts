import { quoted } from "../../../../protocol/errors.js";
import { defaultAnswer } from "../defaults.js";
import type { Answer, Fields, PromptKind } from "../prompt.js";
import { checkForm } from "./check.js";
import { Form } from "./form.js";
import { PlainQuestions } from "./plain.js";
import { Progress } from "./progress.js";

function byDefault(fields: Fields): Answer {
  const progress = new Progress(fields.fields);
  for (;;) {
    const { kind, fields: own, field, path } = progress.current;
    const outcome = progress.submit(defaultAnswer(kind, own, `the field ${quoted(field.name)}`, path));
    const answer = field.check ? progress.accept() : outcome;
    if (answer) return answer as Answer;
  }
}

export const form: PromptKind = {
  open: (fields, ruler) => new Form(fields, ruler),
  plain: (fields) => new PlainQuestions(fields),
  check: ({ fields }) => checkForm(fields),
  byDefault,
};
