import type { RequirementFlags, TextFieldFlags } from "../../../protocol/commands/prompts.js";
import type { Params } from "../../../protocol/methods/index.js";
import type { Invocation } from "./invocation.js";

export type Fields = Params<"prompt.open">;

export const questionOf = (cli: Invocation<{ title: string }>): string | undefined =>
  cli.operands.join(" ") || cli.string("title");

export const requirements = (cli: Invocation<RequirementFlags>): Partial<Fields> => ({
  required: cli.switch("required"),
  pattern: cli.string("pattern"),
  patternHint: cli.string("pattern-hint"),
});

export const textFields = (cli: Invocation<TextFieldFlags>): Partial<Fields> => ({
  value: cli.string("value"),
  placeholder: cli.string("placeholder"),
  prefix: cli.string("prefix"),
  width: cli.number("width"),
});
