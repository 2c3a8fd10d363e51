import type { Handler } from "./runtime/invocation.js";
import { editText } from "./runtime/text-edit.js";

export const strip: Handler<"strip"> = (cli) => {
  const { markup } = cli;
  // No style is kept, but a closing tag is markup only if its opener has been seen.
  const reading = (markup.markup ?? "ansi") === "ansi" ? undefined : markup;
  return editText(cli, reading, (text) => cli.call("text.strip", { text, ...markup }));
};
