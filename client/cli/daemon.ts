import type { Arguments } from "../../protocol/commands/arguments.js";
import { jsonText } from "../../protocol/commands/output.js";
import type { Result } from "../../protocol/methods/index.js";
import { type DialOptions, NotRunning } from "../dial.js";
import type { LocalCommand } from "./local.js";
import { write } from "./output.js";
import { openRpc, type Rpc } from "./rpc.js";

type Info = Result<"server.info">;

const NOT_RUNNING = 3;

function connectIfRunning(options: DialOptions): Promise<Rpc | undefined> {
  return openRpc({ ...options, autoStart: false }).catch((error) => {
    if (error instanceof NotRunning) return undefined;
    throw error;
  });
}

const infoOf = (rpc: Rpc): Promise<Info> => rpc.call("server.info", {}).finally(rpc.close) as Promise<Info>;

function report(args: Arguments, result: unknown, lines: string[]): void {
  write(args.switch("json") ? jsonText(result, 2) : `${lines.join("\n")}\n`);
}

function summary({ version, pid, socket, tcp }: Info): string {
  return `gessod ${version} is running (pid ${pid}) on ${[socket, tcp].filter(Boolean).join(" and ")}`;
}

async function start(args: Arguments, options: DialOptions): Promise<number> {
  const info = await infoOf(await openRpc(options));
  report(args, info, [summary(info)]);
  return 0;
}

/** Returns once the daemon has let go of its socket. */
async function stop(options: DialOptions): Promise<boolean> {
  const rpc = await connectIfRunning(options);
  await rpc?.call("server.stop", {});
  await rpc?.closed;
  return rpc !== undefined;
}

export const daemonCommands = {
  start,

  async stop(_args, options) {
    write((await stop(options)) ? "stopped\n" : "not running\n");
    return 0;
  },

  async restart(args, options) {
    await stop(options);
    return start(args, options);
  },

  async status(args, options) {
    const rpc = await connectIfRunning(options);
    if (!rpc) {
      report(args, null, ["not running"]);
      return NOT_RUNNING;
    }
    const info = await infoOf(rpc);
    const { counters, memory, uptime, dataDir } = info;
    const load = `${counters.connections} connections, ${counters.sessions} sessions, ${counters.requests} requests`;
    report(args, info, [
      summary(info),
      `up ${Math.round(uptime)} s, ${load}, ${Math.round((memory.rss ?? 0) / 1e6)} MB`,
      `data in ${dataDir}`,
    ]);
    return 0;
  },
} satisfies Record<string, LocalCommand>;
