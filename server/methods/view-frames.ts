// Draws a view's frames, in as many turns as they need, and with workers for its heavy nodes.

import { ErrorCode, Fault } from "../../protocol/errors.js";
import { overLimit } from "../../protocol/limits.js";
import { USUAL_COLUMNS, USUAL_ROWS } from "../../protocol/names.js";
import type { Setting } from "../engine/context.js";
import type { Update } from "../engine/view/model.js";
import type { Piece } from "../engine/view/piece.js";
import type { View } from "../engine/view/view.js";
import type { Daemon } from "../state/daemon.js";
import { Turns } from "../turns.js";
import { newContext } from "./pure.js";
import type { Runner } from "./stateful.js";

/** What a view needs of the prompt that holds it. */
interface Holder {
  readonly isOpen: boolean;
  setting(): Setting;
  /** Throws if the daemon has no room for what the view now holds. */
  charge(): void;
}

export class ViewFrames {
  private drawnFor: { key: string; setting: Setting } | undefined;

  constructor(
    readonly view: View,
    private readonly holder: Holder,
    private readonly daemon: Daemon,
  ) {}

  /** Brings the view's lines up to date with its state, its terminal and its theme. */
  async draw(runner: Runner): Promise<void> {
    const { view, holder, daemon } = this;
    const setting = this.restyled();
    const deadline = performance.now() + daemon.limits.jobSeconds * 1000;
    view.budget.restart();
    for (let attempt = view.isStale ? view.attempt() : "drawn"; attempt !== "drawn"; attempt = view.attempt()) {
      holder.charge();
      if (attempt === "again") await new Turns().giveWay();
      else {
        const params = { ...attempt.request, ...view.input };
        attempt.supply((await runner.runPure("view.piece", params, setting, JSON.stringify(params))) as Piece);
      }
      if (!holder.isOpen) throw new Fault(ErrorCode.NotFound, "The view was closed while it was being drawn");
      if (performance.now() > deadline) throw overLimit("jobSeconds", daemon.limits);
    }
    holder.charge();
  }

  /** An update that cannot be made, drawn or held leaves the view as it was. */
  async update(update: Update, runner: Runner): Promise<void> {
    this.restyled();
    const turns = new Turns();
    const takeBack = await turns.resultOf(this.view.update(update));
    try {
      if (turns.isOver) await turns.giveWay();
      await this.draw(runner);
    } catch (error) {
      await turns.through(takeBack);
      this.holder.charge();
      throw error;
    }
  }

  private restyled(): Setting {
    const { profile, theme } = this.holder.setting();
    const key = JSON.stringify([profile, theme.id]);
    if (this.drawnFor?.key === key) return this.drawnFor.setting;
    const { view, daemon } = this;
    const size = { columns: profile.columns || USUAL_COLUMNS, rows: profile.rows || USUAL_ROWS };
    const setting = { profile: { ...profile, ...size }, theme };
    view.restyle(newContext(setting, view.budget, view.input, daemon.themes.find));
    this.drawnFor = { key, setting };
    return setting;
  }
}
