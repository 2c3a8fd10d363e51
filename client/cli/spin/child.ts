import { type ChildProcess, spawn } from "node:child_process";
import { closeSync, fstatSync } from "node:fs";
import { constants } from "node:os";
import { isatty } from "node:tty";
import { messageOf, quoted, systemCode } from "../../../protocol/errors.js";
import { commandFor } from "../../connection/windows-command.js";
import { warn } from "../output.js";
import { Capture, type Showing } from "./capture.js";
import { callersDescriptors, callersStdio } from "./descriptors.js";
import { exactCommand } from "./exact.js";
import { endFamily } from "./processes.js";
import { QuestionFinder } from "./question.js";
import { ShellFunction } from "./shell-function.js";
import { dieOf, SignalRelay } from "./signals.js";

export interface ChildOptions {
  /** "pass" is not captured at all. */
  stdout: Showing | "pass";
  stderr: Showing | "pass";
  /** In ms; 0 is none. */
  timeout: number;
  /** Whether what would be shown afterwards is shown as it comes. */
  showsLive?: boolean;
  statusIfUnstarted?: number;
}

interface Ending {
  status: number;
  signal?: NodeJS.Signals;
  /** Why it could not be started. */
  failure?: string;
}

const LATEST_BYTES = 2048;
const PARENT_POLL_MS = 100;
/** Read before the command starts, since the parent may be killed the moment that it has. */
const FIRST_PARENT = process.ppid;
const TIMED_OUT = 124;
const CANNOT_RUN = 126;
const NOT_FOUND = 127;

function haveOneDestination(): boolean {
  const stdout = fstatSync(1);
  const stderr = fstatSync(2);
  return stdout.ino === stderr.ino && stdout.dev === stderr.dev;
}

/** Only what shares a terminal with the spinner has to be fitted around it. */
function asItComes(showing: Showing | "pass", destination: 1 | 2): Showing | "pass" {
  if (showing !== "after") return showing;
  return isatty(destination) && isatty(2) ? "live" : "pass";
}

export function failureToStart(program: string, error: unknown): Ending {
  const isMissing = program === "" || systemCode(error) === "ENOENT";
  const reason = isMissing ? "there is no such command" : (systemCode(error) ?? messageOf(error));
  const failure = `cannot run ${quoted(program)}: ${reason}`;
  return { status: isMissing ? NOT_FOUND : CANNOT_RUN, failure };
}

/**
 * After `gesso spin -- server &` with the shell functions, `$!` is a subshell that waits for this program. To kill
 * that is to mean the server. gesso.sh gives its script's pid, so that a subshell can be told from the script itself.
 */
function whenSubshellEnds(scriptPid: string | undefined, action: () => void): void {
  if (!scriptPid || Number(scriptPid) === FIRST_PARENT) return;
  const timer = setInterval(() => {
    if (process.ppid === FIRST_PARENT) return;
    clearInterval(timer);
    action();
  }, PARENT_POLL_MS).unref();
}

/** The command of `gesso spin`. Apart from where its output goes, it should not be able to tell that Gesso is there. */
export class Child {
  readonly ended: Promise<Ending>;
  hasEnded = false;
  private readonly shellFunction = ShellFunction.ofCaller();
  private readonly relay = new SignalRelay();
  private readonly stdout: Capture | undefined;
  private readonly stderr: Capture | undefined;
  private readonly questions = new QuestionFinder();
  private tail: Buffer = Buffer.alloc(0);
  private hasShown = false;
  private readonly isLive: boolean;
  private readonly statusIfUnstarted: number | undefined;

  constructor(words: string[], options: ChildOptions) {
    const { timeout, showsLive } = options;
    const stdout = showsLive ? asItComes(options.stdout, 1) : options.stdout;
    const stderr = showsLive ? asItComes(options.stderr, 2) : options.stderr;
    this.isLive = stdout === "live" || stderr === "live";
    this.statusIfUnstarted = options.statusIfUnstarted;
    this.stdout =
      stdout === "pass" ? undefined : Capture.open(1, stdout, this.remember, this.shellFunction?.pipeFor(1));
    // After 2>&1, both go one way, which keeps their lines in order.
    const goesWithStdout = stderr === stdout || (stdout === "pass" && stderr !== "never");
    if (goesWithStdout && process.platform !== "win32" && haveOneDestination()) this.stderr = this.stdout;
    else
      this.stderr =
        stderr === "pass" ? undefined : Capture.open(2, stderr, this.remember, this.shellFunction?.pipeFor(2));
    this.ended = this.run(words, timeout)
      .catch((error) => failureToStart(words[0] ?? "", error))
      .finally(() => (this.hasEnded = true));
  }

  /** The end of what it has written. */
  get latest(): string {
    return this.tail.toString();
  }

  /** What it seems to be asking, if it is waiting for an answer. */
  takeQuestion(): string {
    const question = this.hasEnded ? "" : this.questions.take();
    // The lines before it are on the screen already.
    return this.isLive ? question.slice(question.lastIndexOf("\n") + 1) : question;
  }

  /** Call once it has ended. */
  hasOutputToShow(status: number): boolean {
    const couldNotStart = status === CANNOT_RUN || status === NOT_FOUND;
    return couldNotStart || this.captures.some((capture) => capture.willPrint(status !== 0));
  }

  /** Waits for its end, and prints what was held back, once. */
  async showOutput(hasArea: boolean): Promise<void> {
    const { status, failure } = await this.ended;
    if (this.hasShown) return;
    this.hasShown = true;
    await this.relay.stop();
    for (const capture of this.captures) capture.finish(status !== 0, hasArea);
    warn(failure);
  }

  /** Shows its output, and gives its status. If a signal ended it, that ends this process. */
  async finish(hasArea: boolean): Promise<number> {
    await this.showOutput(hasArea);
    const { status, signal, failure } = await this.ended;
    if (signal) dieOf(signal);
    return failure ? (this.statusIfUnstarted ?? status) : status;
  }

  private get captures(): Capture[] {
    return [...new Set([this.stdout, this.stderr])].filter((capture) => capture !== undefined);
  }

  private readonly remember = (bytes: Buffer): void => {
    this.questions.hear(bytes);
    this.tail = Buffer.concat([this.tail, bytes]).subarray(-LATEST_BYTES);
  };

  private spawn(words: string[]): ChildProcess {
    const { _GESSO_SCRIPT_PID: scriptPid, _GESSO_FUNCTION, ...env } = process.env;
    const isMerged = this.stdout !== undefined && this.stderr === this.stdout;
    const { program, args, ...spelling } = commandFor(this.shellFunction?.standIn(isMerged) ?? exactCommand(words));
    const standard = ["inherit", this.stdout?.stdio ?? "inherit", this.stderr?.stdio ?? "inherit"] as const;
    const child = spawn(program, args, { ...spelling, env, stdio: [...standard, ...callersStdio()] });
    // Now they are the command's alone, so a lock or a pipe that it closes is closed.
    for (const descriptor of callersDescriptors()) closeSync(descriptor);
    this.stdout?.start(child.stdout);
    if (this.stderr !== this.stdout) this.stderr?.start(child.stderr);
    this.relay.start(child);
    whenSubshellEnds(scriptPid, () => child.kill());
    return child;
  }

  private async run(words: string[], timeout: number): Promise<Ending> {
    const child = this.spawn(words);
    const pipes = this.captures.flatMap(({ inode }) => inode ?? []);
    let stopping: Promise<void> | undefined;
    const stop = (): void => {
      stopping = endFamily(this.shellFunction?.pid ?? (child.pid as number), pipes);
    };
    const timer = timeout > 0 && child.pid ? setTimeout(stop, timeout) : undefined;
    const ending = await new Promise<Ending>((resolve, reject) => {
      // Once it runs, the only error is a signal that it may not be sent, as under sudo.
      child.on("error", (error) => child.pid === undefined && reject(error));
      child.on("exit", (code, signal) =>
        resolve(signal ? { status: 128 + constants.signals[signal], signal } : { status: code ?? 1 }),
      );
    });
    clearTimeout(timer);
    await Promise.all(this.captures.map((capture) => capture.catchUp()));
    // A signal that was for this process alone has reached only the stand-in.
    if (this.shellFunction && ending.signal && ending.signal !== "SIGINT" && !stopping)
      await endFamily(this.shellFunction.pid, pipes);
    if (!stopping) return ending;
    await stopping;
    return { status: TIMED_OUT };
  }
}
