import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { defaultDataFolder } from "../protocol/data-folder.js";
import { LIMIT_NAMES, LIMITS, type LimitName, type Limits, limitFlag } from "../protocol/limits.js";
import {
  type SocketAddress,
  socketAddress,
  type TcpAddress,
  tcpAddress,
  usesNamedPipes,
} from "../protocol/socket/address.js";
import { LOG_LEVELS, type LogLevel } from "./log.js";

export interface Options {
  socket: SocketAddress | undefined;
  tcp: TcpAddress | undefined;
  token: string | undefined;
  stdio: boolean;
  preload: boolean;
  /** The descriptors of listening sockets that a service manager has passed. */
  inherited: number[];
  dataDir: string;
  idleExitSeconds: number;
  /** The hard limit on processor time. Node cannot read it, so the client that starts the daemon passes it. */
  cpuLimitSeconds: number;
  logLevel: LogLevel;
  limits: Limits;
  /** The flags that would start a daemon like this one, from any folder. */
  flags: string[];
}

/** The longest that a timer can wait. */
const MOST_SECONDS = 2_000_000;
/** Deeper than this, the stack would overflow before the limit was met. */
const MOST_DEPTH = 300;

const DEFAULTS = usesNamedPipes
  ? { socket: "%GESSO_SOCKET%, \\\\.\\pipe\\gesso-<user>", dataDir: "%GESSO_DATA_DIR%, %APPDATA%\\gesso" }
  : {
      socket: "$GESSO_SOCKET, $XDG_RUNTIME_DIR/gesso/gesso.sock, <tmp>/gesso-<uid>/gesso.sock",
      dataDir: "$GESSO_DATA_DIR, $XDG_DATA_HOME/gesso, ~/.local/share/gesso",
    };

export const USAGE = `Usage: gessod [options]

Runs the Gesso daemon in the foreground, and logs to stderr. Clients start a daemon when they need one,
so you need gessod only to choose its options, or to run it as a service.

Options:
  --socket PATH          listen on this socket; ignored if a service manager passes sockets in LISTEN_FDS
                         (default: the first available of ${DEFAULTS.socket})
  --tcp [HOST:]PORT      also listen on TCP, which requires a token (default HOST: 127.0.0.1)
  --token-file FILE      read the token for TCP clients from this file (default: the token in $GESSO_TOKEN)
  --stdio                serve one client on stdin and stdout; opens no socket unless --socket is given
  --data-dir DIR         keep saved themes and palettes in this folder
                         (default: the first available of ${DEFAULTS.dataDir})
  --idle-exit SECONDS    exit after this long with no connection and no named session (default: never)
  --preload              load libraries and start a worker before listening, as GESSO_PRELOAD=1 does
  --log-level LEVEL      how much to log: ${LOG_LEVELS.join(", ")} (default: info)
  --help, --version      show this help, or the version

Limits:
${LIMIT_NAMES.map(limitHelp).join("\n")}
`;

function limitHelp(name: LimitName): string {
  const [usual, counted] = LIMITS[name];
  return `  ${`--${limitFlag(name)} N`.padEnd(30)}at most N ${counted} (default: ${usual})`;
}

function numberFlag(flag: string, text: string | undefined, otherwise: number, most: number): number {
  const value = text === undefined ? otherwise : Number(text);
  if (text === undefined || (value > 0 && value <= most)) return value;
  throw new Error(`--${flag} needs a number above 0 and up to ${most}, got "${text}"`);
}

/** As sd_listen_fds(3) has it. The variables may have been meant for a parent. */
function inheritedDescriptors({ LISTEN_PID, LISTEN_FDS }: NodeJS.ProcessEnv): number[] {
  const count = Number(LISTEN_PID) === process.pid ? Number(LISTEN_FDS) || 0 : 0;
  return Array.from({ length: count }, (_, index) => 3 + index);
}

function flagsOf(values: Record<string, string | undefined>): string[] {
  return Object.entries(values).flatMap(([name, value]) => {
    if (name === "socket" || !value) return [];
    return `--${name}=${name === "data-dir" || name === "token-file" ? resolve(value) : value}`;
  });
}

export function parseOptions(args: string[], env: NodeJS.ProcessEnv): Options | "help" | "version" {
  const strings = ["socket", "tcp", "token-file", "data-dir", "idle-exit", "log-level", ...LIMIT_NAMES.map(limitFlag)];
  const options = {
    ...Object.fromEntries(strings.map((name) => [name, { type: "string" as const }])),
    stdio: { type: "boolean" as const },
    preload: { type: "boolean" as const },
    help: { type: "boolean" as const, short: "h" },
    version: { type: "boolean" as const },
  };
  const {
    stdio = false,
    preload = env.GESSO_PRELOAD === "1",
    help,
    version,
    ...rest
  } = parseArgs({ args, options }).values;
  if (help || version) return help ? "help" : "version";
  const values = rest as Record<string, string | undefined>;

  const tokenFile = values["token-file"];
  const token = (tokenFile === undefined ? env.GESSO_TOKEN : readFileSync(tokenFile, "utf8"))?.trim() || undefined;
  if (values.tcp !== undefined && !token) throw new Error("--tcp needs a token: set GESSO_TOKEN, or give --token-file");
  const logLevel = LOG_LEVELS.find((level) => level === (values["log-level"] ?? "info"));
  if (!logLevel) throw new Error(`--log-level needs one of ${LOG_LEVELS.join(", ")}`);
  const limits = LIMIT_NAMES.map((name) => {
    const most = name.endsWith("Seconds") ? MOST_SECONDS : name === "depth" ? MOST_DEPTH : Number.MAX_SAFE_INTEGER;
    return [name, numberFlag(limitFlag(name), values[limitFlag(name)], LIMITS[name][0], most)];
  });
  const idleExit = values["idle-exit"];
  const inherited = inheritedDescriptors(env);
  return {
    inherited,
    flags: [...flagsOf(values), ...(preload ? ["--preload"] : [])],
    socket:
      inherited.length > 0 || (stdio && values.socket === undefined) ? undefined : socketAddress(values.socket, env),
    tcp: values.tcp === undefined ? undefined : tcpAddress(values.tcp),
    token,
    stdio,
    preload,
    dataDir: resolve(values["data-dir"] || env.GESSO_DATA_DIR || defaultDataFolder(env)),
    idleExitSeconds: idleExit === "0" ? 0 : numberFlag("idle-exit", idleExit, 0, MOST_SECONDS),
    cpuLimitSeconds: Number(env.GESSO_CPU_LIMIT) || Number.POSITIVE_INFINITY,
    logLevel,
    limits: Object.fromEntries(limits) as Limits,
  };
}
