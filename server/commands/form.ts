import { nameOf } from "../../protocol/commands/output.js";
import { issuesOf } from "../../protocol/errors.js";
import type { FormValue } from "../../protocol/schemas/prompts/form.js";
import { formOf, lineOfIssue } from "../engine/prompts/form/file.js";
import type { Handler } from "./runtime/invocation.js";
import { Prompter } from "./runtime/prompter.js";

/** Within single quotes a shell reads nothing but the closing quote. */
const shellQuoted = (text: string): string => `'${text.replaceAll("\0", "").replaceAll("'", "'\\''")}'`;

/** A field that was not asked is emptied, so that it keeps nothing from the environment. */
function assignments(names: string[], answers: FormValue): string {
  const textOf = (name: string): string => (Object.hasOwn(answers, name) ? [answers[name]].flat().join("\n") : "");
  return names.map((name) => `${name}=${shellQuoted(textOf(name))}\n`).join("");
}

export const form: Handler<"form"> = async (cli) => {
  const prompter = new Prompter(cli);
  const file = cli.file();
  const text = await cli.read(file);
  const source = nameOf(file);
  const located = (error: unknown): never => {
    const [issue] = issuesOf(error) ?? [];
    const line = issue?.path.length ? lineOfIssue(text, issue) : undefined;
    throw line === undefined
      ? error
      : new Error(`${source}: line ${line}: ${issue?.path.join(".")}: ${issue?.message}`);
  };
  const own = await Promise.resolve()
    .then(() => formOf(text, source, cli.host.limits))
    .catch(located);
  const title = cli.string("title") ?? own.title;
  const { value } = await prompter.ask({ ...own, kind: "form", title, mouse: cli.switch("mouse") }).catch(located);
  const names = own.fields.map(({ name }) => name);
  await (cli.switch("shell") ? cli.write(assignments(names, value as FormValue)) : cli.writeJson(value));
};
