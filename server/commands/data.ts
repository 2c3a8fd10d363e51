import { nameOf } from "../../protocol/commands/output.js";
import type { ListNode, Node } from "../../protocol/schemas/nodes.js";
import { Budget } from "../engine/budget.js";
import { jsonTree, looksLikeJson } from "../engine/read/json.js";
import { fromIndentation, fromJson, fromPaths, type Outline } from "../engine/read/outline.js";
import { show } from "./runtime/drawing.js";
import type { Handler } from "./runtime/invocation.js";

const linesOf = (text: string): string[] => text.split("\n").filter((line) => line.trim() !== "");

function listOf(outline: Outline[], marker: string | undefined, start?: number): ListNode {
  const items = outline.flatMap(({ root, children }): Node[] =>
    children.length > 0 ? [root, listOf(children, marker)] : [root],
  );
  return { type: "list", items, marker, start };
}

export const dataCommands = {
  async list(cli) {
    await show(cli, {
      content: listOf(fromIndentation(linesOf(await cli.text("document"))), cli.string("marker"), cli.number("start")),
    });
  },

  async tree(cli) {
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
    await show(cli, { content: { type: "tree", ...top, guides: cli.string<"normal">("guides") } });
  },
} satisfies Record<string, Handler>;
