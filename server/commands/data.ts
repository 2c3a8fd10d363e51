import { nameOf } from "../../protocol/commands/output.js";
import type { ListNode, Node, TableColumn } from "../../protocol/schemas/nodes.js";
import { jsonTree } from "../engine/read/json.js";
import { fromIndentation, fromJson, fromPaths, type Outline } from "../engine/read/outline.js";
import { readTabular } from "../engine/read/tabular.js";
import type { Handler } from "./invocation.js";
import { show } from "./terminal.js";

const linesOf = (text: string): string[] => text.split("\n").filter((line) => line.trim() !== "");

function listOf(outline: Outline[], marker: string | undefined, start?: number): ListNode {
  const items = outline.flatMap(({ root, children }): Node[] =>
    children.length > 0 ? [root, listOf(children, marker)] : [root],
  );
  return { type: "list", items, marker, start };
}

export const dataCommands = {
  async table(cli) {
    const file = cli.string("file") ?? cli.file();
    const [format, given] = [cli.choice("input"), cli.list("headers")];
    const { headers, rows, note } = readTabular(await cli.read(file), {
      source: nameOf(file),
      format,
      separator: cli.string("separator"),
      hasHeader: cli.switch("header") ?? given === undefined,
      skip: cli.number("skip"),
      lazyQuotes: cli.switch("lazy-quotes") ?? false,
    });
    await cli.warn(note);
    const columns = cli.list("align")?.map((align) => (align ? ({ align } as TableColumn) : null));
    const look = {
      border: cli.string<"normal">("border"),
      borders: { row: cli.switch("row-lines") },
      width: cli.numberOr("width"),
      height: cli.number("height"),
    };
    await show(cli, {
      content: { type: "table", headers: given ?? headers, rows, columns, title: cli.string("title"), ...look },
    });
  },

  async list(cli) {
    await show(cli, {
      content: listOf(fromIndentation(linesOf(await cli.text("document"))), cli.string("marker"), cli.number("start")),
    });
  },

  async tree(cli) {
    const file = cli.file();
    const text = await cli.read(file);
    const detected = /^\s*[[{]\s*(["{[]|$)/.test(text)
      ? "json"
      : !/^[ \t]+\S/m.test(text) && text.includes("/")
        ? "paths"
        : "indent";
    const input = cli.choice("input") ?? detected;
    const children =
      input === "json"
        ? fromJson(jsonTree(text, nameOf(file)), text)
        : (input === "paths" ? fromPaths : fromIndentation)(linesOf(text));
    const root = cli.string("root");
    const [only] = children;
    const top = root === undefined && only && children.length === 1 ? only : { root, children };
    await show(cli, { content: { type: "tree", ...top, guides: cli.string<"normal">("guides") } });
  },
} satisfies Record<string, Handler>;
