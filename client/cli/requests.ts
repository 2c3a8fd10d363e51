// Answers the daemon's requests for keys, a folder's listing, or news of a child process.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isatty } from "node:tty";
import { decodeRaw, encodeRaw } from "../../protocol/commands/raw-bytes.js";
import { messageOf, systemCode } from "../../protocol/errors.js";
import type { Params, Result } from "../../protocol/methods/index.js";
import { ERASE_AREA, FEEDS_MENUS } from "../../protocol/names.js";
import { startAreaCleaner } from "../terminal/area-cleaner.js";
import { Copy } from "./copy.js";
import type { InputReader, Piece } from "./files.js";
import type { Guard } from "./guard.js";
import { listFiles } from "./list-files.js";
import { MenuSources } from "./menu-sources.js";
import { writeError } from "./output.js";
import { absolutePath } from "./raw-names.js";
import { Child, type ChildOptions } from "./spin/child.js";
import { beforeSuspending } from "./spin/suspend.js";
import { openTerminal, sizeNow, type Terminal } from "./terminal.js";

type Asked = Result<"command.run">;
type Reply = Omit<Params<"command.write">, "command"> & { piece?: Piece | undefined };

const TICK_MS = 80;
/** Sent when the keyboard has gone, so that the prompt ends. */
const CTRL_C = "\x03";

function listing(folder: string): { path: string; entries: object[]; error?: string } {
  const path = absolutePath(folder);
  try {
    const entries = readdirSync(encodeRaw(path), "buffer")
      .map(decodeRaw)
      .map((name) => {
        try {
          const status = statSync(encodeRaw(join(path, name)));
          return { name, isFolder: status.isDirectory(), size: status.size, mode: status.mode };
        } catch {
          return { name, isFolder: false, size: 0, mode: 0 };
        }
      });
    return { path, entries };
  } catch (error) {
    return { path, entries: [], error: systemCode(error) ?? messageOf(error) };
  }
}

/** What a command asks for that takes this process's terminal, children or folders. */
export class RequestHandler {
  private terminal: Terminal | undefined;
  private child: Child | undefined;
  private copy: Copy | undefined;
  private sources: MenuSources | undefined;
  private restore = "";
  private withdrawCleaner: (() => void) | undefined;
  private withdrawSuspend: (() => void) | undefined;

  /** `abandoned` resolves if the daemon goes. */
  constructor(
    private readonly guard: Guard,
    abandoned?: Promise<unknown>,
  ) {
    void abandoned?.then(() => this.terminal?.keyboard.end());
  }

  async reply({ asks, step = { output: "" }, child, folder = ".", menu }: Asked, reader?: InputReader): Promise<Reply> {
    if (asks === "folder") {
      if (this.guard.mayListFiles(folder)) return { answer: JSON.stringify({ files: listFiles() }) };
      this.guard.checkList(folder);
      const found = listing(folder);
      if (!found.error) this.guard.noteListed(folder);
      return { answer: JSON.stringify(found) };
    }
    if (asks === "terminal" || asks === "keys") {
      this.guard.checkKeys();
      this.terminal ??= openTerminal();
      if (asks === "terminal") return { answer: this.terminal ? FEEDS_MENUS : "", ...this.terminal?.size() };
      if (menu) this.sources ??= new MenuSources(this.guard, () => this.terminal?.keyboard.redraw());
      if (menu) this.sources?.watch(menu, reader);
      else if (step.done) this.sources?.close();
      const keys = (await this.terminal?.keyboard.after(step)) ?? CTRL_C;
      this.guard.noteKeys(keys);
      if (!menu || !this.sources) return { answer: keys, ...this.terminal?.size() };
      const { piece, preview } = await this.sources.take();
      return { answer: JSON.stringify({ keys, preview }), piece, ...this.terminal?.size() };
    }
    this.restore = step.restore ?? this.restore;
    if (step.done) {
      this.withdrawSuspend?.();
      writeError(step.output);
      await this.child?.showOutput(this.restore !== "");
      return { answer: "" };
    }
    // In a log, the line that says that a step has started comes before anything that it prints.
    const isLive = this.restore !== "";
    if (!isLive) writeError(step.output);
    const watched = child ? this.started(child) : this.copying();
    // After the child, which has taken the caller's descriptors with it.
    if (isLive) this.withdrawCleaner ??= startAreaCleaner(2);
    // A copy may be blocked in a write, where it could not hear the signal.
    if (isLive && child) this.withdrawSuspend ??= beforeSuspending(() => writeError(ERASE_AREA));
    if (isLive && !this.copy?.written.isMidway) writeError(step.output);
    await Promise.race([watched.ended, sleep(TICK_MS, undefined, { ref: false })]);
    const question = isatty(2) ? this.child?.takeQuestion() : undefined;
    if (question) writeError((isLive ? ERASE_AREA : "") + question);
    const latest = this.guard.permissions.showsLatest ? this.child?.latest : undefined;
    const status = watched.hasEnded ? (await this.child?.ended)?.status : undefined;
    const hasOutput = isLive && status !== undefined && this.child?.hasOutputToShow(status);
    const news = { hasEnded: watched.hasEnded, status, hasOutput, latest, count: this.copy?.count };
    return { answer: JSON.stringify(news), ...sizeNow() };
  }

  /** Gives the terminal back. With `isBroken`, the daemon has not said how. */
  release(isBroken: boolean): void {
    this.sources?.close();
    this.terminal?.close();
    this.terminal = undefined;
    this.withdrawCleaner?.();
    this.withdrawSuspend?.();
    if (isBroken) writeError(this.restore);
  }

  /** The status of the work that was being watched, which goes on without a daemon. */
  async status(): Promise<number | undefined> {
    return this.child?.finish(this.restore !== "") ?? this.copy?.finish();
  }

  /** Does the command line's own work, with nothing drawn. */
  startUnwatched(): void {
    if (this.guard.permissions.copiesInput) this.copying();
    else this.started({ stdout: "pass", stderr: "pass" });
  }

  private started({ stdout, stderr }: Omit<ChildOptions, "timeout">): Child {
    const { timeout = 0, showsLive, statusIfUnstarted } = this.guard.permissions;
    this.child ??= new Child(this.guard.checkRun(), { stdout, stderr, timeout, showsLive, statusIfUnstarted });
    return this.child;
  }

  private copying(): Copy {
    this.guard.checkCopy();
    this.copy ??= new Copy(this.restore !== "");
    return this.copy;
  }
}
