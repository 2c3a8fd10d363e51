import { type ChildProcess, spawn } from "node:child_process";
import { constants } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { quoted, systemCode } from "../../../protocol/errors.js";
import type { Result } from "../../../protocol/methods/index.js";
import { hasForeground } from "../../background.js";
import { warn, writeBytes } from "../output.js";

type Spec = NonNullable<Result<"command.run">["child"]>;

const [TAIL_BYTES, KEPT_ON_FAILURE] = [2048, 4 * 2 ** 20];
/** What it started may hold its pipes open long after it has gone. */
const DRAIN_MS = 100;
const TIMED_OUT = 124;

/** The command of `gesso spin`. */
export class Child {
  /** Resolves to its status. */
  readonly ended: Promise<number>;
  hasEnded = false;
  private readonly process: ChildProcess;
  private readonly kept: [stream: "stdout" | "stderr", bytes: Buffer][] = [];
  private keptBytes = 0;
  private tail: Buffer = Buffer.alloc(0);
  private failure: string | undefined;

  constructor(
    words: string[],
    private readonly spec: Spec,
  ) {
    const [program = "", ...args] = words;
    const modeOf = (stream: "stdout" | "stderr") => (spec[stream] === "pass" ? "inherit" : "pipe");
    this.process = spawn(program, args, { stdio: ["inherit", modeOf("stdout"), modeOf("stderr")] });
    for (const stream of ["stdout", "stderr"] as const)
      this.process[stream]?.on("data", (bytes) => this.take(stream, bytes));
    for (const signal of ["SIGTERM", "SIGHUP", "SIGQUIT"] as const) process.on(signal, () => this.process.kill(signal));
    // The terminal has sent its Ctrl-C to the command already, and many take a second as an order to stop at once.
    process.on("SIGINT", () => hasForeground() || this.process.kill("SIGINT"));
    this.ended = this.status(program).finally(() => (this.hasEnded = true));
  }

  /** The end of what it has written. */
  get latest(): string {
    return this.tail.toString();
  }

  async finish(): Promise<number> {
    const status = await this.ended;
    for (const [stream, bytes] of this.kept)
      if (this.spec[stream] === "after" || status !== 0) writeBytes(stream === "stdout" ? 1 : 2, bytes);
    warn(this.failure);
    return status;
  }

  private take(stream: "stdout" | "stderr", bytes: Buffer): void {
    const { spec, kept } = this;
    this.tail = Buffer.concat([this.tail, bytes]).subarray(-TAIL_BYTES);
    if (spec[stream] === "never") return;
    kept.push([stream, bytes]);
    this.keptBytes += bytes.length;
    while (this.keptBytes > KEPT_ON_FAILURE && spec.stdout !== "after" && spec.stderr !== "after")
      this.keptBytes -= kept.shift()?.[1].length ?? 0;
  }

  private async status(program: string): Promise<number> {
    const { process: child, spec } = this;
    let isLate = false;
    const timer = spec.timeout ? setTimeout(() => (isLate = child.kill()), spec.timeout) : undefined;
    const closed = new Promise((resolve) => child.on("close", resolve));
    const status = await new Promise<number>((resolve) => {
      child.on("exit", (code, signal) => resolve(code ?? 128 + constants.signals[signal as NodeJS.Signals]));
      child.on("error", (error) => {
        const isMissing = systemCode(error) === "ENOENT";
        this.failure = `cannot run ${quoted(program)}: ${isMissing ? "there is no such command" : systemCode(error)}`;
        resolve(isMissing ? 127 : 126);
      });
    });
    clearTimeout(timer);
    await Promise.race([closed, sleep(DRAIN_MS, undefined, { ref: false })]);
    for (const stream of [child.stdout, child.stderr]) stream?.destroy();
    return isLate ? TIMED_OUT : status;
  }
}
