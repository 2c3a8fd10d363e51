/**
 * Only its own shell can run a shell function. So gesso.sh runs it, beside this program, and the child here is a
 * stand-in that ends as the function did. They meet in a folder, which the shell makes and removes:
 *
 *   pid    the process that the function runs under
 *   ready  a FIFO, open here as a descriptor, on which the stand-in says that the function may start
 *   1, 2   a FIFO for each stream that is held back
 *
 * The function's status comes on stdin, with the signal that interrupted it, if one did.
 */
import { readFileSync } from "node:fs";
import { join } from "node:path";

/** The function gets Ctrl-C for itself, and may take time to clean up. */
const STAND_IN = `trap '' INT QUIT
echo "$2" >&"$1"
read -r status signal || exit 1
case $status:$signal in 130:INT) trap - INT; kill -INT $$ ;; esac
exit "$status"`;

export class ShellFunction {
  private constructor(
    private readonly readyDescriptor: string,
    private readonly folder: string,
    readonly pid: number,
  ) {}

  /** Undefined if the command is a program. */
  static ofCaller(): ShellFunction | undefined {
    const [, descriptor, folder] = /^(\d):(.+)$/s.exec(process.env._GESSO_FUNCTION ?? "") ?? [];
    if (!descriptor || !folder) return undefined;
    const pid = Number(readFileSync(join(folder, "pid"), "utf8"));
    if (!(pid > 1)) throw new Error(`the shell could not write in ${folder}`);
    return new ShellFunction(descriptor, folder, pid);
  }

  pipeFor(stream: 1 | 2): string {
    return join(this.folder, String(stream));
  }

  /** The words to run in its place. With `isMerged`, its stderr is to go where its stdout does. */
  standIn(isMerged: boolean): string[] {
    return ["/bin/sh", "-c", STAND_IN, "gesso", this.readyDescriptor, isMerged ? "merged" : "apart"];
  }
}
