import { contextOf, draw } from "./runtime/drawing.js";
import type { Handler } from "./runtime/invocation.js";
import { editText, widthOf } from "./runtime/text-edit.js";

export const truncate: Handler<"truncate"> = async (cli) => {
  const context = await contextOf(cli);
  const reading = { ...cli.markup, ...context };
  const options = {
    width: widthOf(cli, context),
    position: cli.string("position"),
    ellipsis: cli.string("ellipsis"),
    preferSpace: cli.switch("prefer-space"),
    eachLine: true,
  };
  return editText(cli, reading, (text) => draw(cli, "text.truncate", { text, ...options, ...reading }));
};
