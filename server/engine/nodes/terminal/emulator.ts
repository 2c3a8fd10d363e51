import type { IBufferLine, IUnicodeVersionProvider, Terminal } from "@xterm/headless";
import type { Budget } from "../../budget.js";
import { xterm } from "../../libraries.js";
import type { Ruler } from "../../text/ruler.js";

export interface Cursor {
  x: number;
  y: number;
  savedX: number;
  savedY: number;
  scrollTop: number;
  scrollBottom: number;
}

interface CoreBuffer extends Cursor {
  lines: {
    maxLength: number;
    get(row: number): { isWrapped: boolean; resize(cols: number, fill: unknown): void } | undefined;
  };
  getNullCell(): unknown;
}

/** What xterm.js has and does not declare, which is why its version is pinned. Its public `write` is asynchronous. */
interface Core {
  writeSync(data: string): void;
  buffer: CoreBuffer;
  buffers: { active: CoreBuffer; normal: CoreBuffer; alt: CoreBuffer };
  _bufferService: { scroll(...args: unknown[]): void };
  _charsetService: { charset: object | undefined };
}

/** How many cells a row has before the ones that were never written or coloured. */
export function usedCells(row: IBufferLine): number {
  return (row as unknown as { _line: { getNoBgTrimmedLength(): number } })._line.getNoBgTrimmedLength();
}

export interface Emulator {
  terminal: Terminal;
  write(data: string): void;
  resize(cols: number, rows: number): void;
  cursorOf(buffer: "active" | "normal"): Cursor;
  setCursor(cursor: Cursor): void;
  markWrapped(row: number): void;
  /** The sequences that set the modes as they are now. */
  modes(): string;
}

export interface Listener {
  /** The top lines of the screen are about to scroll off it. */
  onScroll(lines: number): void;
  onScrollbackErased(): void;
}

/** Makes the emulator count cells as the profile does. A property is a width, doubled, plus 1 to join the last cell. */
function widthsBy(ruler: Ruler): IUnicodeVersionProvider {
  let cell = "";
  const wcwidth = (point: number): 0 | 1 | 2 => Math.min(2, ruler.width(String.fromCodePoint(point))) as 0 | 1 | 2;
  return {
    version: "gesso",
    wcwidth,
    charProperties(point, preceding) {
      const character = String.fromCodePoint(point);
      // Only the end of a cell matters to what follows, so a heap of marks is not measured again and again.
      const longer = cell.slice(-32) + character;
      const width = point < 0x7f ? 1 : wcwidth(point);
      const joins =
        point >= 0x7f &&
        preceding !== 0 &&
        (width === 0 || (ruler.next(longer, 0) === longer.length && ruler.clusterWidth <= 2));
      cell = joins ? longer : character;
      return joins ? (Math.max(preceding >> 1, Math.min(2, ruler.width(longer))) << 1) | 1 : width << 1;
    },
  };
}

/** `x` is one past the last column while a line waits to wrap. */
function withinScreen(cursor: Cursor, { cols, rows }: Terminal): Cursor {
  const scrollBottom = Math.min(cursor.scrollBottom, rows - 1);
  return {
    x: Math.min(cursor.x, cols),
    y: Math.min(cursor.y, rows - 1),
    savedX: Math.min(cursor.savedX, cols),
    savedY: Math.min(cursor.savedY, rows - 1),
    scrollTop: Math.min(cursor.scrollTop, scrollBottom),
    scrollBottom,
  };
}

/** A screen with no scrollback: xterm.js would keep twelve bytes for each cell of it, blank or not. */
export function openEmulator(
  size: { cols: number; rows: number },
  { ruler, budget }: { ruler: Ruler; budget: Budget },
  listener: Listener,
): Emulator {
  const terminal = new (xterm().Terminal)({ ...size, scrollback: 0, allowProposedApi: true, logLevel: "off" });
  terminal.unicode.register(widthsBy(ruler));
  terminal.unicode.activeVersion = "gesso";
  const core = (terminal as unknown as { _core: Core })._core;
  const announce = (lines: number): void => {
    if (terminal.buffer.active.type === "normal" && core.buffer.scrollTop === 0) listener.onScroll(lines);
  };
  const scroll = core._bufferService.scroll.bind(core._bufferService);
  core._bufferService.scroll = (...args) => {
    announce(1);
    scroll(...args);
  };
  const before = (final: string, act: (count: number) => void): void => {
    terminal.parser.registerCsiHandler({ final }, ([count]) => {
      act(Number(count) || 1);
      return false;
    });
  };
  before("S", (count) => announce(Math.min(count, size.rows)));
  before("J", (mode) => mode === 3 && listener.onScrollbackErased());
  // It makes all the copies of a repeated character at once.
  before("b", (count) => {
    const { active } = terminal.buffer;
    const last = active
      .getLine(active.cursorY)
      ?.translateToString(false, Math.max(0, active.cursorX - 2), active.cursorX);
    budget.claim((count * (last?.length || 1)) / 8);
  });
  return {
    terminal,
    write: (data) => core.writeSync(data),
    resize(cols, rows) {
      // The one setting under which it does not wrap its rows again, which would push some off the screen unseen.
      terminal.options.windowsPty = { backend: "winpty", buildNumber: 1 };
      terminal.resize(cols, rows);
      for (const buffer of [core.buffers.normal, core.buffers.alt])
        for (let row = 0; row < rows; row++) buffer.lines.get(row)?.resize(cols, buffer.getNullCell());
      // It forgets this while the alternate screen is not in use.
      core.buffers.alt.lines.maxLength = rows;
    },
    cursorOf: (name) => withinScreen(core.buffers[name], terminal),
    setCursor: (cursor) => Object.assign(core.buffer, withinScreen(cursor, terminal)),
    markWrapped: (row) => Object.assign(core.buffer.lines.get(row) ?? {}, { isWrapped: true }),
    modes() {
      const { wraparoundMode, originMode, insertMode } = terminal.modes;
      const set = (mode: string, isOn: boolean): string => `\x1b[${mode}${isOn ? "h" : "l"}`;
      const lineDrawing = core._charsetService.charset ? "\x1b(0" : "";
      return set("?7", wraparoundMode) + set("?6", originMode) + set("4", insertMode) + lineDrawing;
    },
  };
}
