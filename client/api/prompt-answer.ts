// How a program checks a prompt's answer, and how a prompt is answered with nobody there.

import { quoted } from "../../protocol/errors.js";
import type { Params } from "../../protocol/methods/index.js";
import { meansDefaults } from "../../protocol/names.js";
import type { FormValue } from "../../protocol/schemas/prompts/form.js";
import { retried } from "./frame-writer.js";
import { warnOfIgnored } from "./ignored.js";
import type { Streams } from "./prompt-terminal.js";
import type { Session } from "./session.js";

/** Gives a message to refuse an answer. */
export type Validate<T> = (value: T) => string | undefined | Promise<string | undefined>;

export interface Checks<T> {
  answer?: Validate<T> | undefined;
  /** Of one field of a form. `answers` end with that field's. */
  field?(name: string, answers: FormValue): ReturnType<Validate<T>>;
}

/** A check that returns true for a good answer, as some libraries ask, would let every bad one through. */
export function refusalIn(result: unknown): string | undefined {
  if (result === true)
    throw new TypeError("validate returned true; return a message to refuse an answer, or nothing to accept it");
  return result ? String(result) : undefined;
}

/** JSON would drop a function, and write a RegExp with its slashes. */
export function checkSendable(fields: Params<"prompt.open">): void {
  for (const { pattern, when, unless } of [fields, ...(fields.fields ?? [])] as Record<string, unknown>[]) {
    if (pattern instanceof RegExp) throw new TypeError("pattern must be a string in RE2 syntax, not a RegExp");
    if (typeof when === "function" || typeof unless === "function")
      throw new TypeError("when and unless must be objects that map field names to answers, not functions");
  }
}

/** The environment speaks for this process's user, and not for whoever is at the other end of a stream. */
export function isOwnTerminal(session: Session, { input = session.input, output = session.output }: Streams): boolean {
  return !input && (output === process.stdout || output === process.stderr);
}

export const isUnattended = (): boolean => meansDefaults(process.env.GESSO_DEFAULTS);

/** The default, which has to pass the checks that a typed answer would. */
export async function defaultAnswer<T>(
  session: Session,
  fields: Params<"prompt.open">,
  { output = session.output }: Streams,
  read: (value: unknown) => T,
  checks: Checks<T>,
): Promise<T> {
  const profile = { ...session.profileFor(output), ...fields.profile };
  const step = await retried(() => session.call("prompt.open", { ...fields, profile, defaults: true }));
  warnOfIgnored(step);
  if (step.output)
    output.write(isOwnTerminal(session, { output }) ? step.output.replaceAll("\r\n", "\n") : step.output);
  const answers: FormValue = {};
  for (const [name, value] of fields.kind === "form" ? Object.entries(step.value as FormValue) : []) {
    answers[name] = value;
    const refusal = refusalIn(await checks.field?.(name, { ...answers }));
    if (refusal) throw new Error(`the default of the field ${quoted(name)} did not pass validation: ${refusal}`);
  }
  const answer = read(step.value);
  const refusal = refusalIn(await checks.answer?.(answer));
  if (refusal) throw new Error(`the default of this ${fields.kind} did not pass validation: ${refusal}`);
  return answer;
}
