// The commands that manage the daemon: start, stop, restart and status.
import { accessSync, constants } from "node:fs";
import type { Arguments } from "../../protocol/commands/arguments.js";
import { jsonText } from "../../protocol/commands/output.js";
import { DEFAULT_LIMITS, LIMIT_NAMES, limitFlag } from "../../protocol/limits.js";
import type { Result } from "../../protocol/methods/index.js";
import { nodeVersionFault } from "../../protocol/node-version.js";
import { type DialOptions, NotRunning, versionWarning } from "../connection/dial.js";
import { IDLE_EXIT_SECONDS, type Predecessor } from "../connection/launch.js";
import { warn, write } from "./output.js";
import { openRpc, type Rpc } from "./rpc.js";

type Info = Result<"server.info">;

const NOT_RUNNING = 3;

function connectIfRunning(options: DialOptions): Promise<Rpc | undefined> {
  return openRpc({ ...options, autoStart: false }).catch((error) => {
    if (error instanceof NotRunning) return undefined;
    throw error;
  });
}

function infoOf({ info, close }: Rpc): Info {
  close();
  warn(versionWarning(info));
  return info;
}

/** An older daemon does not tell its flags, but does tell what most of them set. */
function flagsOf({ flags, limits, dataDir, tcp }: Info): string[] {
  if (flags) return flags;
  const changed = LIMIT_NAMES.filter((name) => name in limits && limits[name] !== DEFAULT_LIMITS[name]);
  return [
    `--data-dir=${dataDir}`,
    tcp ? `--tcp=${tcp}` : `--idle-exit=${IDLE_EXIT_SECONDS}`,
    ...changed.map((name) => `--${limitFlag(name)}=${limits[name]}`),
  ];
}

/** Throws while the daemon still runs, if another could not be started like it. */
function predecessor(info: Info): Predecessor {
  const fault = nodeVersionFault();
  if (fault) throw new Error(fault);
  const flags = flagsOf(info);
  const valueFor = (name: string): string | undefined =>
    flags.find((flag) => flag.startsWith(name))?.slice(name.length);
  const tokenFile = valueFor("--token-file=");
  if (tokenFile) accessSync(tokenFile, constants.R_OK);
  else if (valueFor("--tcp=") && !process.env.GESSO_TOKEN)
    throw new Error("the daemon listens on TCP, and restarting it needs its token: set GESSO_TOKEN");
  return { flags, dataDir: info.dataDir };
}

function report(args: Arguments, result: unknown, lines: string[]): void {
  write(args.switch("json") ? jsonText(result, 2) : `${lines.join("\n")}\n`);
}

const isPreloaded = (info: Info): boolean => flagsOf(info).includes("--preload");

function summary(info: Info): string {
  const { version, pid, socket, tcp } = info;
  const places = [socket, tcp].filter(Boolean).join(" and ");
  return `gessod ${version} is running (pid ${pid}) on ${places}${isPreloaded(info) ? ", preloaded" : ""}`;
}

async function start(args: Arguments, options: DialOptions, like?: Predecessor): Promise<number> {
  const preload = args.switch("preload") || undefined;
  const info = infoOf(await openRpc({ ...options, preload }, like));
  const lines = [summary(info)];
  if (preload && !isPreloaded(info))
    lines.push('it was already running without --preload; "gesso restart --preload" replaces it');
  report(args, info, lines);
  return 0;
}

/** Returns once the daemon has let go of its socket. */
async function stop(rpc: Rpc | undefined): Promise<boolean> {
  await rpc?.call("server.stop", {});
  await rpc?.closed;
  return rpc !== undefined;
}

export const daemonCommands = {
  start,

  async stop(_args, options) {
    write((await stop(await connectIfRunning(options))) ? "stopped\n" : "not running\n");
    return 0;
  },

  async restart(args, options) {
    const rpc = await connectIfRunning(options);
    const like = rpc && predecessor(rpc.info);
    await stop(rpc);
    return start(args, options, like);
  },

  async status(args, options) {
    const rpc = await connectIfRunning(options);
    if (!rpc) {
      report(args, null, ["not running"]);
      return NOT_RUNNING;
    }
    const info = infoOf(rpc);
    const { counters, memory, uptime, dataDir } = info;
    const load = `${counters.connections} connections, ${counters.sessions} sessions, ${counters.requests} requests`;
    report(args, info, [
      summary(info),
      `up ${Math.round(uptime)} s, ${load}, ${Math.round((memory.rss ?? 0) / 1e6)} MB`,
      `data in ${dataDir}`,
    ]);
    return 0;
  },
} satisfies Record<string, (args: Arguments, options: DialOptions) => Promise<number>>;
