import { nameOf } from "../../protocol/commands/output.js";
import { Budget } from "../engine/budget.js";
import { jsonTree, looksLikeJson } from "../engine/read/json.js";
import { fromIndentation, fromJson, fromPaths } from "../engine/read/outline.js";
import { show } from "./runtime/drawing.js";
import type { Handler } from "./runtime/invocation.js";
import { linesOf } from "./runtime/lines.js";

export const tree: Handler<"tree"> = async (cli) => {
  const file = cli.file();
  const text = await cli.read(file);
  new Budget(cli.host.limits).expectEach(/\S[^\n]*/g, text, 20);
  const detected = looksLikeJson(text, nameOf(file))
    ? "json"
    : !/^[ \t]+\S/m.test(text) && text.includes("/")
      ? "paths"
      : "indent";
  const input = cli.choice("input") ?? detected;
  const children =
    input === "json"
      ? fromJson(jsonTree(text, nameOf(file), 1, true), text)
      : (input === "paths" ? fromPaths : fromIndentation)(linesOf(text));
  const root = cli.string("root");
  const [only] = children;
  const top = root === undefined && only && children.length === 1 ? only : { root, children };
  await show(cli, { content: { type: "tree", ...top, guides: cli.string("guides") } });
};
