import { type ChildProcess, spawn } from "node:child_process";
import { SYSTEM } from "../system.js";
import { runningProcesses } from "./processes.js";

export const PASSED_ON: NodeJS.Signals[] =
  process.platform === "win32"
    ? ["SIGINT", "SIGBREAK"]
    : ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM", "SIGUSR1", "SIGUSR2", "SIGALRM"];
const DUMPS_CORE = /^SIG(QUIT|ILL|TRAP|ABRT|IOT|BUS|FPE|SEGV|XCPU|XFSZ|SYS)$/;

/**
 * Ctrl-C and `kill 0` go to the whole process group, so the command has them already, and many programs take a second
 * signal as an order to stop at once. `kill PID` reaches only this process. Node does not say who sent a signal, so an
 * idle cat stands in the group: if it still echoes afterwards, the signal was for this process alone.
 */
class Bystander {
  private readonly cat = spawn("/bin/sh", ["-c", "ulimit -c 0; exec cat"], {
    ...SYSTEM,
    stdio: ["pipe", "pipe", "ignore"],
  });
  private readonly ended = new Promise<boolean>((resolve) => {
    this.cat.on("error", () => resolve(false));
    this.cat.on("exit", (_code, signal) => resolve(signal !== null));
    this.cat.stdin?.on("error", () => undefined);
  });

  wasSignalled(): Promise<boolean> {
    this.cat.stdin?.write("\n");
    const echoed = new Promise<boolean>((resolve) => this.cat.stdout?.once("data", () => resolve(false)));
    return Promise.race([this.ended, echoed]);
  }

  dismiss(): Promise<unknown> {
    this.cat.kill("SIGKILL");
    return this.ended;
  }
}

function hasOwnGroup(child: ChildProcess): boolean {
  return runningProcesses().some(({ pid, group }) => pid === child.pid && group === pid);
}

/** Sees that a command gets each signal that this process gets, once. Make it before the command, so that none is missed. */
export class SignalRelay {
  private child: ChildProcess | undefined;
  private bystander: Bystander | undefined;
  private passing = Promise.resolve();

  constructor() {
    for (const signal of PASSED_ON) process.on(signal, this.receive);
  }

  start(child: ChildProcess): void {
    this.child = child;
    // A Windows console sends its signals to every process.
    if (process.platform !== "win32") this.bystander = new Bystander();
  }

  /** From then on, a signal ends this process as it would have ended the command. */
  async stop(): Promise<void> {
    const { bystander } = this;
    this.bystander = undefined;
    await bystander?.dismiss();
    for (const signal of PASSED_ON) process.off(signal, this.receive);
  }

  private readonly receive = (signal: NodeJS.Signals): void => {
    this.passing = this.passing.then(() => this.pass(signal));
  };

  private async pass(signal: NodeJS.Signals): Promise<void> {
    const { child, bystander } = this;
    if (!child || !bystander) return;
    const wasForGroup = await bystander.wasSignalled();
    if (!wasForGroup || hasOwnGroup(child)) child.kill(signal);
    if (wasForGroup && this.bystander) this.bystander = new Bystander();
  }
}

function mayDumpCore(): boolean {
  const report = process.report?.getReport() as { userLimits?: { core_file_size_blocks?: { soft: unknown } } };
  return report?.userLimits?.core_file_size_blocks?.soft !== 0;
}

/**
 * Ends this process as the command ended. A shell stops its script only if its child died of the Ctrl-C, rather than
 * exiting with 130. Returns if that would write Node's core file over the command's.
 */
export function dieOf(signal: NodeJS.Signals): void {
  if (process.platform === "win32" || (DUMPS_CORE.test(signal) && mayDumpCore())) return;
  // Node ignores some signals and handles others. Removing the last listener restores the system's default.
  if (signal !== "SIGKILL") process.on(signal, () => undefined).removeAllListeners(signal);
  process.kill(process.pid, signal);
}
