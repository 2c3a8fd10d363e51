import { nameOf } from "../../protocol/commands/output.js";
import { Budget } from "../engine/budget.js";
import { jsonTree, looksLikeJson } from "../engine/read/json.js";
import { areWindowsPaths, fromIndentation, fromJson, fromPaths } from "../engine/read/outline.js";
import { show } from "./runtime/drawing.js";
import type { Handler } from "./runtime/invocation.js";
import { nonBlankLines } from "./runtime/lines.js";

function detectInput(text: string, source: string): "json" | "paths" | "indent" {
  if (looksLikeJson(text, source)) return "json";
  const isIndented = /^[ \t]+\S/m.test(text);
  return !isIndented && (text.includes("/") || areWindowsPaths(nonBlankLines(text))) ? "paths" : "indent";
}

export const tree: Handler<"tree"> = async (cli) => {
  const file = cli.file();
  const text = await cli.read(file);
  new Budget(cli.host.limits).expectEach(/\S[^\n]*/g, text, 20);
  const input = cli.choice("input") ?? detectInput(text, nameOf(file));
  const children =
    input === "json"
      ? fromJson(jsonTree(text, nameOf(file), 1, true), text)
      : (input === "paths" ? fromPaths : fromIndentation)(nonBlankLines(text));
  const root = cli.string("root");
  const [only] = children;
  const top = root === undefined && only && children.length === 1 ? only : { root, children };
  await show(cli, { content: { type: "tree", ...top, guides: cli.string("guides") } });
};
