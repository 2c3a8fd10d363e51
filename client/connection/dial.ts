// Opens a socket to the daemon, and starts the daemon if none answers.
import { lstatSync } from "node:fs";
import { connect, type NetConnectOpts, type Socket } from "node:net";
import { messageOf, systemCode } from "../../protocol/errors.js";
import type { Result } from "../../protocol/methods/index.js";
import { socketAddress, tcpAddress, usesNamedPipes } from "../../protocol/socket/address.js";
import { VERSION } from "../../protocol/version.js";
import type { Predecessor } from "./launch.js";

export interface DialOptions {
  /** Default: $GESSO_SOCKET, then the user's runtime folder. */
  socket?: string | undefined;
  /** `[HOST:]PORT`, in place of a socket. Default: $GESSO_TCP. */
  tcp?: string | undefined;
  /** For TCP. Default: $GESSO_TOKEN. */
  token?: string | undefined;
  /** Whether to start the daemon when none answers on the socket. Default true. */
  autoStart?: boolean | undefined;
  /** Whether a daemon that this client starts is given `--preload`. Default: whether $GESSO_PRELOAD is 1. */
  preload?: boolean | undefined;
}

export interface Dialled {
  socket: Socket;
  target: NetConnectOpts;
  /** If there is one, the first call must be `auth`. */
  token: string | undefined;
}

const BUSY_RETRIES = 100;

function open(options: NetConnectOpts): Promise<Socket> {
  return new Promise((resolve, reject) => {
    const socket = connect(options, () => resolve(socket)).once("error", reject);
  });
}

/** Undefined if nothing is listening. */
export async function tryConnect(path: string, retries = BUSY_RETRIES): Promise<Socket | undefined> {
  try {
    return await open({ path });
  } catch (error) {
    const code = systemCode(error);
    if (code === "ENOENT" || code === "ECONNREFUSED") return undefined;
    if (code !== "EAGAIN" || retries === 0) throw new Error(`cannot connect to ${path}: ${code ?? messageOf(error)}`);
    await new Promise((resolve) => setTimeout(resolve, 20));
    return tryConnect(path, retries - 1);
  }
}

async function tryPipe(path: string): Promise<Socket | undefined> {
  const { connectProved } = await import("./proof.js");
  return connectProved(path, tryConnect);
}

export class NotRunning extends Error {}

export async function dial(options: DialOptions, like?: Predecessor): Promise<Dialled> {
  const { env } = process;
  const tcp = options.tcp ?? (options.socket ? undefined : env.GESSO_TCP);
  if (tcp) {
    const token = options.token ?? env.GESSO_TOKEN;
    if (!token) throw new Error("TCP needs a token: set GESSO_TOKEN");
    const target = { ...tcpAddress(tcp), noDelay: true };
    const socket = await open(target).catch((error) => {
      throw new NotRunning(`no daemon answers on ${tcp}: ${systemCode(error)}`);
    });
    return { socket, target, token };
  }
  const address = socketAddress(options.socket, env);
  // The default path can be guessed, and another user's daemon could answer with any escape sequence.
  const owner =
    address.isDefault && !usesNamedPipes ? lstatSync(address.path, { throwIfNoEntry: false })?.uid : undefined;
  if (owner !== undefined && owner !== process.getuid?.()) throw new Error(`${address.path} belongs to another user`);
  const target = { path: address.path };
  const attempt = usesNamedPipes ? tryPipe : tryConnect;
  const socket = await attempt(address.path);
  if (socket) return { socket, target, token: undefined };
  if (options.autoStart === false) throw new NotRunning(`no daemon answers on ${address.path}`);
  const { launch } = await import("./launch.js");
  const preload = options.preload ?? env.GESSO_PRELOAD === "1";
  return { socket: await launch(address, attempt, like, preload), target, token: undefined };
}

/** Other clients may be using that daemon, so it is not restarted behind their backs. */
export function versionWarning({ version, outdated }: Partial<Result<"server.info">>): string | undefined {
  const advice = 'run "gesso restart" to replace it';
  if (outdated) return `Gesso's files have been replaced since the daemon started; ${advice}`;
  if (version !== VERSION)
    return `the daemon is version ${JSON.stringify(version)} and this client is ${VERSION}; ${advice}`;
  return outdated === undefined ? `the daemon is from an older Gesso; ${advice}` : undefined;
}
