import type { TextFieldFlags } from "../../../protocol/commands/prompts.js";
import type { Params } from "../../../protocol/methods/index.js";
import type { Invocation } from "./invocation.js";

export type Fields = Params<"prompt.open">;

export const questionOf = (cli: Invocation<{ title: string }>): string | undefined =>
  cli.operands.join(" ") || cli.string("title");

export const textFields = (cli: Invocation<TextFieldFlags>): Partial<Fields> => ({
  value: cli.string("value"),
  placeholder: cli.string("placeholder"),
  prefix: cli.string("prefix"),
  width: cli.number("width"),
});
