import type { Params } from "../../../protocol/methods/index.js";
import type { Invocation } from "./invocation.js";

export type Fields = Params<"prompt.open">;

export const questionOf = (cli: Invocation): string | undefined => cli.operands.join(" ") || cli.string("title");

export const textFields = (cli: Invocation): Partial<Fields> => ({
  value: cli.string("value"),
  placeholder: cli.string("placeholder"),
  prefix: cli.string("prefix"),
  width: cli.number("width"),
});
