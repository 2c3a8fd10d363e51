import type { ListNode, Node } from "../../protocol/schemas/nodes.js";
import { fromIndentation, type Outline } from "../engine/read/outline.js";
import { show } from "./runtime/drawing.js";
import type { Handler } from "./runtime/invocation.js";
import { nonBlankLines } from "./runtime/lines.js";

function listOf(outline: Outline[], marker: string | undefined, start?: number): ListNode {
  const items = outline.flatMap(({ root, children }): Node[] =>
    children.length > 0 ? [root, listOf(children, marker)] : [root],
  );
  return { type: "list", items, marker, start };
}

export const list: Handler<"list"> = async (cli) => {
  await show(cli, {
    content: listOf(
      fromIndentation(nonBlankLines(await cli.text("document"))),
      cli.string("marker"),
      cli.number("start"),
    ),
  });
};
