import { contextOf, draw } from "./runtime/drawing.js";
import type { Handler } from "./runtime/invocation.js";
import { editText, widthOf } from "./runtime/text-edit.js";

export const wrap: Handler<"wrap"> = async (cli) => {
  const context = await contextOf(cli);
  const reading = { ...cli.markup, ...context };
  const options = { width: widthOf(cli, context), mode: cli.string("mode"), trim: cli.switch("trim") };
  return editText(cli, reading, (text) => draw(cli, "text.wrap", { text, ...options, ...reading }));
};
