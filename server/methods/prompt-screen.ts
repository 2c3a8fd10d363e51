// What a prompt has on its terminal: its last frame, and the modes that it has switched on.

import { HIDE_CURSOR, SHOW_CURSOR, USUAL_ROWS } from "../../protocol/names.js";
import type { Context } from "../engine/context.js";
import { freshLine } from "../engine/encode/area.js";
import { closeFrame, cursorRow, LEAVE_SCREEN, type Screen, type Shown, updateFrame } from "../engine/encode/frame.js";
import { MOUSE_OFF, MOUSE_ON, type Placement } from "../engine/prompts/mouse.js";
import type { PromptArea } from "./prompt-area.js";

const PASTE_ON = "\x1b[?2004h";
const PASTE_OFF = "\x1b[?2004l";

const hasModes = ({ profile }: Context): boolean => profile.color !== "none";

export class PromptScreen {
  private screen: Screen | undefined;
  private readonly modesOn: string;
  private readonly modesOff: string;

  constructor(
    private readonly area: PromptArea,
    private readonly takesMouse: boolean,
  ) {
    this.modesOn = (takesMouse ? MOUSE_ON : "") + PASTE_ON + HIDE_CURSOR;
    this.modesOff = (takesMouse ? MOUSE_OFF : "") + PASTE_OFF + SHOW_CURSOR;
  }

  get isShowing(): boolean {
    return this.screen !== undefined;
  }

  /** What a client is to write if the daemon is lost. */
  restore(isFull: boolean, context: Context): string {
    return hasModes(context) ? (isFull ? LEAVE_SCREEN : "\r\n") + this.modesOff : "\r\n";
  }

  /** Undefined if the prompt takes no mouse events, or is not on the screen. */
  placement(context: () => Context): Placement | undefined {
    const { screen } = this;
    if (!screen || !this.takesMouse || !hasModes(context())) return undefined;
    return screen.isFull ? "full" : { cursorRow: cursorRow(screen) - this.area.rowsAbove };
  }

  /** The output that shows these lines, under the terminal's tasks. */
  show(own: Shown, context: Context): string {
    const { area, screen: before } = this;
    const shown = area.above(own, context.profile.rows || USUAL_ROWS);
    // The alternate screen would lose printed lines, so they wait until it has been left.
    const above = before?.isFull ? "" : area.takeOutput();
    const erasure = before && above ? closeFrame(before, true, context) : "";
    const last = above ? undefined : before;
    const { output, screen } = updateFrame(last, shown, context);
    this.screen = screen;
    // What was written last may not have ended its line.
    const start = before || shown.isFull || !hasModes(context) ? "" : freshLine(context.profile.columns);
    return start + erasure + above + (last || !hasModes(context) ? output : this.modesOn + output);
  }

  erase(context: Context): string {
    const { screen } = this;
    this.screen = undefined;
    return screen ? closeFrame(screen, true, context) + (hasModes(context) ? this.modesOff : "") : "";
  }
}
