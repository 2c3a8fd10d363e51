// Has the `gesso` on the PATH start the daemon, for a client that cannot: one that is bundled, or not run by Node.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { realpathSync } from "node:fs";
import { isAbsolute } from "node:path";
import { NODE_RANGE } from "../../protocol/node-version.js";
import { programsNamed } from "./programs.js";
import { commandFor } from "./windows-command.js";

const TIMEOUT_MS = 30_000;
const PRELOAD_TIMEOUT_MS = 75_000;
const isWindows = process.platform === "win32";

const NOT_INSTALLED =
  "no daemon is running, and there is no gesso program on the PATH to start one. " +
  `Install Node ${NODE_RANGE}, then run "npm install -g --install-links" with Gesso's git URL`;

/** This process may be called gesso too, and is never started again. */
const isOtherProgram = (file: string): boolean =>
  ![process.execPath, process.argv[1]].some((own) => isSameFile(own, file));

function isSameFile(one: string | undefined, other: string): boolean {
  try {
    return one !== undefined && realpathSync(one) === realpathSync(other);
  } catch {
    return false;
  }
}

/** A relative entry of the PATH is passed over, since it would run a file from wherever the user happens to be. */
function findProgram(): string | undefined {
  return programsNamed(isWindows ? "gesso.cmd" : "gesso").find((file) => isAbsolute(file) && isOtherProgram(file));
}

export async function startByInstalledProgram(socket: string, preload: boolean): Promise<void> {
  // If that program cannot run the daemon either, it must not ask a third.
  const program = process.env.GESSO_DELEGATED ? undefined : findProgram();
  if (!program) throw new Error(NOT_INSTALLED);
  // This process's options for Node could load the user's code into that one.
  const { NODE_OPTIONS: _options, GESSO_TCP: _tcp, ...others } = process.env;
  // Windows runs a .cmd file only through its shell, so the socket's path is kept off the command line.
  const { program: file, args, ...spelling } = commandFor([program, "start"]);
  const child = spawn(file, args, {
    ...spelling,
    env: { ...others, GESSO_SOCKET: socket, GESSO_PRELOAD: preload ? "1" : undefined, GESSO_DELEGATED: "1" },
    stdio: ["ignore", "ignore", "pipe"],
    windowsHide: true,
  });
  let complaint = "";
  child.stderr.setEncoding("utf8").on("data", (text) => (complaint += text));
  const timer = setTimeout(() => child.kill(), preload ? PRELOAD_TIMEOUT_MS : TIMEOUT_MS);
  const [status, signal] = await once(child, "close").finally(() => clearTimeout(timer));
  if (status === 0) return;
  const reason = complaint.trim().replace(/^gesso: /, "") || (signal ?? `status ${status}`);
  throw new Error(`"${program} start" failed: ${reason}`);
}
