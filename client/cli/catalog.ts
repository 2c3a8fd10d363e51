import type { Command } from "./command.js";

type Module = Promise<{ commands: Record<string, Command> }>;

const styling = (): Module => import("../../server/commands/style.js");
const documents = (): Module => import("../../server/commands/documents.js");
const data = (): Module => import("../../server/commands/data.js");
const text = (): Module => import("../../server/commands/text.js");
const interactive = (): Module => import("./commands/interactive.js");
const colors = (): Module => import("../../server/commands/palette.js");
const daemon = (): Module => import("./commands/daemon.js");

/** Each command's summary, and the module that has it; only that one is loaded. */
export const CATALOG = new Map<string, [summary: string, load: () => Module]>(
  Object.entries({
    demo: ["show what Gesso can draw", () => import("../../server/commands/demo.js")],
    style: ["colour text, and put it in a box", styling],
    join: ["put blocks side by side, or one under another", styling],
    gradient: ["colour text with a gradient", styling],
    print: ["print markup, filled with arguments", text],
    render: ["render a JSON document", documents],
    measure: ["give the size of text or a JSON document", documents],
    markdown: ["render Markdown", documents],
    preview: ["show a file as many terminals and eyes would see it", () => import("../../server/commands/preview.js")],
    table: ["draw CSV, TSV, JSON or JSON Lines as a table", data],
    list: ["draw lines as a list", data],
    tree: ["draw indented lines, paths or JSON as a tree", data],
    progress: ["draw a progress bar, once or fed by stdin", interactive],
    choose: ["pick from a menu", interactive],
    wrap: ["wrap text", text],
    truncate: ["shorten each line", text],
    strip: ["remove styles and controls", text],
    convert: ["fit another program's ANSI output to a terminal", text],
    theme: ["list, show, generate, import, export and delete themes", () => import("../../server/commands/theme.js")],
    palette: ["generate, change, check and keep colours", colors],
    contrast: ["check the contrast of two colours", colors],
    call: ["call any method", daemon],
    start: ["start the daemon", daemon],
    stop: ["stop the daemon", daemon],
    restart: ["replace the daemon", daemon],
    status: ["describe the daemon; exits with 3 if none is running", daemon],
    "shell-init": ["print the shell functions", daemon],
  }),
);
