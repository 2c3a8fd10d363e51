import { type Command, RENDER_FLAGS } from "../../client/cli/command.js";
import { nameOf } from "../../client/cli/input.js";
import { warn } from "../../client/cli/output.js";
import type { ListNode, Node, TableColumn } from "../../protocol/schemas/nodes.js";
import { jsonTree } from "../engine/read/json.js";
import { fromIndentation, fromJson, fromPaths, type Outline } from "../engine/read/outline.js";
import { readTabular } from "../engine/read/tabular.js";

const linesOf = (text: string): string[] => text.split("\n").filter((line) => line.trim() !== "");

function listOf(outline: Outline[], marker: string | undefined, start?: number): ListNode {
  const items = outline.flatMap(({ root, children }): Node[] =>
    children.length > 0 ? [root, listOf(children, marker)] : [root],
  );
  return { type: "list", items, marker, start };
}

export const commands: Record<string, Command> = {
  table: {
    usage: "[options] [FILE]\n\nThe format and separator are detected. The first row is the header.",
    flags: {
      file: { value: "FILE", short: "f", help: "the same as FILE" },
      input: { value: "NAME", help: "csv, tsv, json, jsonl" },
      separator: { value: "TEXT", short: "s", help: "between fields" },
      header: { help: "--no-header: the first row is data" },
      headers: { value: "A,B,...", help: "a header for input that has none" },
      skip: { value: "N", help: "lines to skip at the top" },
      "lazy-quotes": { help: "take a quote inside a field as text" },
      border: { value: "NAME", short: "b", help: "rounded, normal, thick, double, ascii, markdown, none and others" },
      "row-lines": { help: "draw a line between rows" },
      align: { value: "A,B,...", help: "left, center or right, for each column" },
      width: { value: "SIZE", short: "w", help: "cells, 50% or fill" },
      height: { value: "N", help: "the most lines" },
      title: { value: "TEXT", help: "above the table" },
      print: { short: "p", help: "accepted, as gum takes it; the table is always printed" },
      ...RENDER_FLAGS,
    },
    async run(cli) {
      const file = cli.string("file") ?? cli.file();
      const given = cli.list("headers");
      const { headers, rows, note } = readTabular(await cli.read(file), {
        source: nameOf(file),
        format: cli.string("input"),
        separator: cli.string("separator"),
        hasHeader: cli.switch("header") ?? given === undefined,
        skip: cli.number("skip"),
        lazyQuotes: cli.switch("lazy-quotes") ?? false,
      });
      warn(note);
      const columns = cli.list("align")?.map((align) => (align ? ({ align } as TableColumn) : null));
      const look = {
        border: cli.string<"normal">("border"),
        borders: { row: cli.switch("row-lines") },
        width: cli.numberOr("width"),
        height: cli.number("height"),
      };
      await cli.show({
        content: { type: "table", headers: given ?? headers, rows, columns, title: cli.string("title"), ...look },
      });
    },
  },

  list: {
    usage: "[options] [ITEM...]\n\nWith no ITEM, reads lines from stdin. Indentation nests.",
    flags: {
      marker: { value: "NAME", help: "bullet, dash, asterisk, arabic, roman, alphabet, or any text" },
      start: { value: "N", help: "the first number" },
      ...RENDER_FLAGS,
    },
    async run(cli) {
      await cli.show({
        content: listOf(fromIndentation(linesOf(await cli.text())), cli.string("marker"), cli.number("start")),
      });
    },
  },

  tree: {
    usage: "[options] [FILE]",
    flags: {
      input: { value: "NAME", help: "indent, paths or json; default: detected" },
      root: { value: "TEXT", help: "a root above everything" },
      guides: { value: "NAME", help: "normal, rounded, thick, double, ascii" },
      ...RENDER_FLAGS,
    },
    async run(cli) {
      const file = cli.file();
      const text = await cli.read(file);
      const detected = /^\s*[[{]\s*(["{[]|$)/.test(text)
        ? "json"
        : !/^[ \t]+\S/m.test(text) && text.includes("/")
          ? "paths"
          : "indent";
      const input = cli.string("input") ?? detected;
      const children =
        input === "json"
          ? fromJson(jsonTree(text, nameOf(file)), text)
          : (input === "paths" ? fromPaths : fromIndentation)(linesOf(text));
      const root = cli.string("root");
      const [only] = children;
      const top = root === undefined && only && children.length === 1 ? only : { root, children };
      await cli.show({ content: { type: "tree", ...top, guides: cli.string<"normal">("guides") } });
    },
  },
};
