// A replay's screen as plain data, from which a later call goes on. Its text is ANSI, and is read again like any other.
import * as z from "zod";
import { endingOf, sequencesOf } from "../../text/ansi.js";
import type { Replay } from "./replay.js";

const place = z.int().min(0).max(Number.MAX_SAFE_INTEGER);
const screen = z.object({
  rows: z.array(z.object({ text: z.string(), source: place, isWrapped: z.boolean() })),
  cursor: z.object({ x: place, y: place, savedX: place, savedY: place, scrollTop: place, scrollBottom: place }),
});

export const snapshot = z.object({
  normal: screen,
  alternate: screen.optional(),
  /** The sequences that set the modes. */
  modes: z.string(),
  pen: z.string(),
  savedPen: z.string(),
  unfinished: z.string(),
});

export type Snapshot = z.infer<typeof snapshot>;
type Screen = z.infer<typeof screen>;

function screenOf(replay: Replay, name: "active" | "normal"): Screen {
  const rows = replay.screen(name).map(({ runs, source = 0, isWrapped }) => ({
    text: runs.map(({ text, pen }) => sequencesOf(pen) + text).join(""),
    source,
    isWrapped,
  }));
  return { rows, cursor: replay.emulator.cursorOf(name) };
}

export function save(replay: Replay): Snapshot {
  const { terminal, modes } = replay.emulator;
  return {
    normal: screenOf(replay, "normal"),
    alternate: terminal.buffer.active.type === "alternate" ? screenOf(replay, "active") : undefined,
    modes: modes(),
    pen: sequencesOf(replay.pen),
    savedPen: sequencesOf(replay.savedPen),
    unfinished: replay.unfinished,
  };
}

function paint(replay: Replay, { rows, cursor }: Screen): void {
  for (const [index, { text, source }] of rows.entries()) {
    replay.beginLine(source);
    replay.write(`\x1b[${index + 1}H${text}`);
  }
  const { markWrapped, setCursor } = replay.emulator;
  for (const [index, { isWrapped }] of rows.entries()) if (isWrapped) markWrapped(index);
  setCursor(cursor);
}

export function restore(replay: Replay, saved: Snapshot): void {
  // A row must not spill into the next, whatever the state holds.
  replay.write("\x1b[?7l");
  paint(replay, saved.normal);
  if (saved.alternate) {
    replay.write("\x1b[m\x1b[?47h");
    paint(replay, saved.alternate);
  }
  replay.write(saved.modes + saved.pen);
  // Setting the modes moves the cursor.
  replay.emulator.setCursor((saved.alternate ?? saved.normal).cursor);
  replay.savedPen = endingOf(saved.savedPen).pen;
  replay.unfinished = saved.unfinished;
}
