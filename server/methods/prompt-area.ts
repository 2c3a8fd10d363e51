// A prompt's use of its terminal's live area: it draws the rows above itself, and prints what others would have.

import { setTimeout as sleep } from "node:timers/promises";
import { ERASE_AREA } from "../../protocol/names.js";
import type { Setting } from "../engine/context.js";
import type { Shown } from "../engine/encode/frame.js";
import { type Area, type AreaPrompt, IN_FLIGHT_MS, type Tasks } from "../state/tasks.js";
import type { Runner } from "./stateful.js";
import { areaLines } from "./task-lines.js";

const REDRAW_MS = 100;
/** With no rows, the prompt only looks now and then for a task that has started, or a line to print. */
const LOOK_MS = 500;

export class PromptArea {
  private area: Area | undefined;
  private rows: string[] = [];
  private hasRowsBelow = false;
  /** How many rows the last frame had above the prompt. */
  rowsAbove = 0;

  constructor(
    private readonly tasks: Tasks,
    private readonly prompt: AreaPrompt,
    private readonly terminal: string | undefined,
  ) {}

  /** How soon the prompt should be drawn again, if no key comes. */
  get wait(): number | undefined {
    if (!this.area) return undefined;
    return this.area.tasks.size > 0 || this.isAside ? REDRAW_MS : LOOK_MS;
  }

  /** Another client is writing to the terminal. */
  get isAside(): boolean {
    return this.area !== undefined && performance.now() < this.area.asideUntil;
  }

  /** Takes the terminal, if it has not yet, and draws the rows. */
  async refresh(setting: Setting, runner: Runner): Promise<void> {
    if (!this.area && this.terminal !== undefined) {
      this.area = this.tasks.lendTo(this.prompt, this.terminal);
      this.hasRowsBelow = Boolean(this.area?.tasks.size);
      if (this.hasRowsBelow) await sleep(IN_FLIGHT_MS);
    }
    this.rows = this.area ? await areaLines(this.area, 1, setting, runner) : [];
  }

  /** What to write before the prompt's next frame, in place of its last. Empty if there is nothing. */
  takeOutput(): string {
    const waiting = this.area?.takeWaiting() ?? "";
    const erasure = this.hasRowsBelow ? ERASE_AREA : "";
    this.hasRowsBelow = false;
    return erasure + waiting + (waiting === "" || waiting.endsWith("\n") ? "" : "\r\n");
  }

  /** The prompt with as many rows above it as the terminal has room for. */
  above(shown: Shown, terminalRows: number): Shown {
    const rows = this.rows.slice(0, Math.max(0, terminalRows - shown.lines.length));
    this.rowsAbove = shown.isFull ? 0 : rows.length;
    if (this.rowsAbove === 0) return shown;
    const cursor = shown.cursor && { x: shown.cursor.x, y: shown.cursor.y + rows.length };
    return { lines: [...rows, ...shown.lines], cursor };
  }

  /** Gives the terminal back. What has not been taken is left for the next client that writes there. */
  release(): void {
    if (this.area) this.tasks.takeBack(this.area);
    this.area = undefined;
  }
}
