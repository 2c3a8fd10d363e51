import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
const { Terminal } = require("@xterm/headless");

// The addon reads its tables from a pooled Buffer and ignores the offset.
const { poolSize } = Buffer;
Buffer.poolSize = 0;
const { UnicodeGraphemesAddon } = require("@xterm/addon-unicode-graphemes");
new Terminal({ allowProposedApi: true }).loadAddon(new UnicodeGraphemesAddon());
Buffer.poolSize = poolSize;

const ATTRIBUTES = Object.entries({
  bold: "isBold",
  dim: "isDim",
  italic: "isItalic",
  underline: "isUnderline",
  blink: "isBlink",
  reverse: "isInverse",
  hidden: "isInvisible",
  strikethrough: "isStrikethrough",
  overline: "isOverline",
});

function describe(cell) {
  const color = (side) =>
    cell[`is${side}RGB`]() ? `#${cell[`get${side}Color`]().toString(16).padStart(6, "0")}` : cell[`get${side}Color`]();
  return {
    text: cell.getChars() || " ",
    ...(!cell.isFgDefault() && { fg: color("Fg") }),
    ...(!cell.isBgDefault() && { bg: color("Bg") }),
    ...Object.fromEntries(ATTRIBUTES.filter(([, test]) => cell[test]()).map(([name]) => [name, true])),
  };
}

/** A real terminal emulator, to see what bytes look like. */
export function terminal(cols = 100, rows = 50) {
  const xterm = new Terminal({ cols, rows, allowProposedApi: true, convertEol: true });
  xterm.loadAddon(new UnicodeGraphemesAddon());
  return {
    xterm,
    write: (text) => new Promise((resolve) => xterm.write(text, resolve)),
    /** The screen's rows, each up to its last cell that shows anything. The second half of a wide character is left out. */
    cells() {
      const { active } = xterm.buffer;
      const lines = Array.from({ length: xterm.rows }, (_, row) => {
        const line = active.getLine(active.baseY + row);
        const cells = Array.from({ length: xterm.cols }, (_, column) => line.getCell(column))
          .filter((cell) => cell.getWidth() > 0)
          .map(describe);
        return cells.slice(0, cells.findLastIndex((cell) => JSON.stringify(cell) !== '{"text":" "}') + 1);
      });
      return lines.slice(0, lines.findLastIndex((line) => line.length > 0) + 1);
    },
    /** Every row as text, those that have scrolled off first. */
    history() {
      const { active } = xterm.buffer;
      const rows = Array.from({ length: active.length }, (_, row) => active.getLine(row).translateToString().trimEnd());
      return rows.slice(0, rows.findLastIndex(Boolean) + 1);
    },
    text() {
      return this.cells()
        .map((line) => line.map((cell) => cell.text).join(""))
        .join("\n");
    },
  };
}

export async function cellsOf(ansi, cols = 100, rows = ansi.split("\n").length + 4) {
  const screen = terminal(cols, rows);
  await screen.write(ansi);
  const cells = screen.cells();
  screen.xterm.dispose();
  return cells;
}

export async function screenAfter(ansi, cols, rows) {
  const screen = terminal(cols, rows);
  await screen.write(ansi);
  const history = screen.history();
  screen.xterm.dispose();
  return history;
}
