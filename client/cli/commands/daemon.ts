import { readFileSync } from "node:fs";
import type { Result } from "../../../protocol/methods/index.js";
import type { Invocation } from "../../../server/commands/invocation.js";
import { parseJson } from "../../../server/engine/read/json.js";
import { NotRunning } from "../../dial.js";
import { shellScript } from "../../locations.js";
import { type Command, ENCODING_FLAG, JSON_FLAG } from "../command.js";
import { write, writeJson, writeLine } from "../output.js";

const NOT_RUNNING = 3;

async function isRunning(cli: Invocation): Promise<boolean> {
  try {
    await cli.connection({ autoStart: false });
    return true;
  } catch (error) {
    await cli.disconnect();
    if (error instanceof NotRunning) return false;
    throw error;
  }
}

function summary({ version, pid, socket, tcp }: Result<"server.info">): string {
  return `gessod ${version} is running (pid ${pid}) on ${[socket, tcp].filter(Boolean).join(" and ")}`;
}

async function start(cli: Invocation): Promise<void> {
  const info = await cli.call("server.info", {});
  cli.report(info, [summary(info)]);
}

/** Returns once the daemon has let go of its socket. */
async function stop(cli: Invocation): Promise<boolean> {
  if (!(await isRunning(cli))) return false;
  await cli.call("server.stop", {});
  await (await cli.connection()).closed;
  await cli.disconnect();
  return true;
}

export const commands: Record<string, Command> = {
  call: {
    usage: "METHOD [JSON|-]\n\nPrints the result as JSON. The params are sent as they are, with no profile added.",
    flags: ENCODING_FLAG,
    async run(cli) {
      const [method, given = "{}"] = [cli.operand(0, "METHOD"), cli.file(1)];
      const params = parseJson(given === "-" ? await cli.read(given) : given, "the params");
      writeJson(await (await cli.connection()).call(method, params));
    },
  },

  start: {
    usage: "\n\nIt exits after ten idle minutes ($GESSO_IDLE_EXIT seconds) unless it holds a named session.",
    flags: JSON_FLAG,
    run: start,
  },

  stop: {
    usage: "",
    flags: {},
    async run(cli) {
      writeLine((await stop(cli)) ? "stopped" : "not running");
    },
  },

  restart: {
    usage: "",
    flags: JSON_FLAG,
    async run(cli) {
      await stop(cli);
      await start(cli);
    },
  },

  status: {
    usage: "",
    flags: JSON_FLAG,
    async run(cli) {
      if (!(await isRunning(cli))) {
        cli.report(null, ["not running"]);
        return NOT_RUNNING;
      }
      const info = await cli.call("server.info", {});
      const { counters, memory, uptime, dataDir } = info;
      const load = `${counters.connections} connections, ${counters.sessions} sessions, ${counters.requests} requests`;
      cli.report(info, [
        summary(info),
        `up ${Math.round(uptime)} s, ${load}, ${Math.round((memory.rss ?? 0) / 1e6)} MB`,
        `data in ${dataDir}`,
      ]);
      return 0;
    },
  },

  "shell-init": {
    usage: '\n\nUse it as: eval "$(gesso shell-init)"',
    flags: {},
    async run() {
      write(readFileSync(shellScript(), "utf8"));
    },
  },
};
