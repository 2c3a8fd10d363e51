import { inQuotes } from "../../protocol/commands/output.js";
import type { Node } from "../../protocol/schemas/nodes.js";
import { renderParams, show } from "./runtime/drawing.js";
import type { Handler } from "./runtime/invocation.js";

const BRAND = ["#7c6cff", "#f067c6", "#ffb454"];
const WIDTH = 88;

const panel = (title: string, content: Node, width: number | "fill" = "fill"): Node => ({
  type: "box",
  content,
  style: {
    border: "rounded",
    borderFg: "border",
    padding: [0, 1],
    width,
    height: "fill",
    title: { type: "text", content: title, style: "bold header" },
  },
});

const BANNER: Node = {
  type: "box",
  style: { border: "rounded", borderGradient: [...BRAND, "#4fc4d1", "#7c6cff"], align: "center", width: "fill" },
  content: {
    type: "text",
    content: [
      { type: "text", content: "█▀▀ █▀▀ █▀▀ █▀▀ █▀█\n█▄█ ██▄ ▄▄█ ▄▄█ █▄█", style: { gradient: BRAND } },
      "\n<muted>styled text for every terminal, from any language</muted>",
    ],
  },
};

const VISITORS: Node = {
  type: "table",
  width: "fill",
  headers: ["Visitor", "Greeting", "Terminal", "Colours", "State"],
  columns: [null, { grow: 1 }, null, { align: "right" }],
  rows: [
    ["Tokyo", "こんにちは世界 🌸", "ghostty", "16.7M", "<success>● live</success>"],
    ["São Paulo", "Olá, mundo 👋🏽", "tmux", "256", "<success>● live</success>"],
    ["Seoul", "안녕하세요 🚀", "linux", "16", "<warning>◐ slow</warning>"],
    [
      "CI",
      "<italic>hello, world</italic>",
      { content: "<muted>a pipe: no escapes at all</muted>", colSpan: 2 },
      "<error>○ gone</error>",
    ],
  ],
};

const BARS: Node = {
  type: "column",
  children: [
    { type: "progress", label: "blend", value: 0.86, colors: BRAND, fullChar: "▌", width: "fill" },
    {
      type: "progress",
      label: "zones",
      value: 0.93,
      zoneBy: "position",
      width: "fill",
      zones: [
        { from: 0, color: "success" },
        { from: 0.55, color: "warning" },
        { from: 0.8, color: "error" },
      ],
    },
    { type: "progress", label: "plain", value: 1999, total: 2000, width: "fill" },
    "",
    "<bold>bold</bold> <italic>italic</italic> <curly-underline>curly</curly-underline> <strikethrough>struck</strikethrough> <@#7c6cff><#ffffff> chip </#ffffff></@#7c6cff>",
  ],
};

const TREE: Node = {
  type: "tree",
  guides: "rounded",
  root: "render",
  children: [{ root: "layout", children: ["box", "table"] }, "encode"],
};

const NOTES: Node = {
  type: "markdown",
  content: "Nodes **nest**, and `wrap` to any width.\n\n- [x] nine dialects\n- [x] 21 themes",
};

const CODE: Node = {
  type: "code",
  language: "python",
  lineNumbers: true,
  marked: [4],
  content: `def greet(visitor):
    # One render, for any terminal
    name = visitor.get("name", "you")
    return box(f"Hello, {name}", 40)

greet({"name": "Ada"})`,
};

const wave = (phase: number): number[] => Array.from({ length: 40 }, (_, step) => 50 + 45 * Math.sin(step / 5 + phase));

const CHART: Node = { type: "chart", width: "fill", height: 5, series: [{ values: wave(0) }, { values: wave(2) }] };

const SHOWCASE: Node = {
  type: "column",
  markup: "tags",
  children: [
    BANNER,
    VISITORS,
    { type: "row", children: [panel("Progress", BARS), panel("Tree", TREE, 17), panel("Markdown", NOTES, 26)] },
    { type: "row", children: [panel("Code", CODE, 48), panel("Chart", CHART)] },
  ],
};

const shellQuoted = (text: string): string => (/^[\w./-]+$/.test(text) ? text : inQuotes(text));

export const demo: Handler<"demo"> = async (cli) => {
  const { profile } = await renderParams(cli, { content: "" });
  await show(cli, { content: SHOWCASE, profile: { columns: Math.min(WIDTH, profile?.columns || WIDTH) } });
  const { socket } = await cli.call("server.info", {});
  if (cli.string("format") || socket === undefined) return;
  // The nc of macOS closes its side by itself, and its -N means something else.
  const nc = process.platform === "darwin" ? "nc -U" : "nc -NU";
  const line = `echo 'gesso style --border rounded Hello' | ${nc} ${shellQuoted(socket)}`;
  await cli.write(`\nThat came through a socket. Ask it yourself:\n\n${line}\n`);
};
