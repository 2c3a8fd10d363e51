import { readFileSync } from "node:fs";
import type { Socket } from "node:net";
import type { Readable, Writable } from "node:stream";
import { ErrorCode, Fault, systemCode } from "../../protocol/errors.js";
import { overLimit } from "../../protocol/limits.js";
import { usesNamedPipes } from "../../protocol/socket/address.js";
import { randomHex } from "../../protocol/socket/pipe.js";
import { VERSION } from "../../protocol/version.js";
import { bodyOf, errorReply } from "../../protocol/wire/envelope.js";
import { isOutdated, outdated } from "../installation.js";
import { Log } from "../log.js";
import type { Options } from "../options.js";
import { Daemon, type Lifecycle } from "../state/daemon.js";
import type { Peer } from "../state/peer.js";
import { Pool } from "../workers/pool.js";
import { Connection, type ConnectionOwner } from "./connection.js";
import { CpuAllowance } from "./cpu-allowance.js";
import { listenOnInherited } from "./listen/activation.js";
import { type Listener, listenOnTcp } from "./listen/listeners.js";
import { listenOnPipe } from "./listen/named-pipe.js";
import { listenOnSocket } from "./listen/socket-file.js";

/** Descriptors that connections may not take: for saving, loading libraries and starting workers. */
const RESERVED_DESCRIPTORS = 64;
/** On stopping, how long clients have to take their replies. */
const GRACE_MS = 5000;
const WARNING_INTERVAL_MS = 10_000;
const MAKE_WAY_CHECK_MS = 2000;
const SHORT_OF_CPU = "its hard limit on processor time is near";

function descriptorLimit(): number {
  // There any user could make a file of this name.
  if (process.platform === "win32") return Number.POSITIVE_INFINITY;
  try {
    return Number(
      /Max open files\s+(\d+)/.exec(readFileSync("/proc/self/limits", "utf8"))?.[1] ?? Number.POSITIVE_INFINITY,
    );
  } catch {
    return Number.POSITIVE_INFINITY;
  }
}

/** The daemon's life cycle: listening, admitting connections, idling and stopping. */
export class Service implements ConnectionOwner, Lifecycle {
  readonly flags: string[];
  readonly daemon: Daemon;
  readonly pool: Pool;
  private readonly log: Log;
  private readonly cpu: CpuAllowance;
  private readonly connections = new Set<Connection>();
  private readonly listeners: Listener[] = [];
  private stdio: Connection | undefined;
  private stopping = false;
  private idleTimer: NodeJS.Timeout | undefined;
  private lastWarning = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly options: Options,
    private readonly exit: () => void,
  ) {
    this.flags = options.flags;
    this.log = new Log(options.logLevel);
    const room = Math.max(1, descriptorLimit() - RESERVED_DESCRIPTORS);
    const limits = { ...options.limits, connections: Math.min(options.limits.connections, room) };
    if (room < options.limits.connections)
      this.log.write("warn", `the limit on file descriptors allows only ${room} connections`);
    this.daemon = new Daemon(options.dataDir, limits, options.token, this.log, this);
    this.pool = new Pool(limits, options.dataDir, this.log);
    this.cpu = new CpuAllowance(options.cpuLimitSeconds, limits.jobSeconds);
  }

  async start(): Promise<void> {
    const { stdio, idleExitSeconds } = this.options;
    const { daemon } = this;
    // Clients take a daemon that listens to be ready.
    if (this.options.preload) await (await import("./preload.js")).preload(daemon, this.pool);
    try {
      await this.listen();
    } catch (error) {
      for (const listener of this.listeners) listener.close();
      throw error;
    }
    if (stdio) this.stdio = this.open(process.stdin, process.stdout, true);
    const places = [...Object.values(daemon.addresses), ...(stdio ? ["stdio"] : [])];
    this.log.write("info", `gessod ${VERSION} is listening on ${places.join(" and ")}`);
    setInterval(() => daemon.sessions.closeIdle(), Math.min(60, daemon.limits.sessionIdleSeconds) * 1000).unref();
    // There may be no data folder yet, and nothing depends on the sweep.
    for (const store of [daemon.themes.store, daemon.palettes]) store.sweep().catch(() => undefined);
    this.watchIdleness();
    if (idleExitSeconds) setInterval(() => this.makeWay(this.cpu.isLow), MAKE_WAY_CHECK_MS).unref();
  }

  reasonToStay(asker?: Peer): string | undefined {
    if (!this.options.idleExitSeconds) return "it was started to stay";
    if (this.daemon.sessions.named > 0) return "it holds a named session";
    for (const connection of this.connections)
      if (connection !== asker && !connection.isAtRest) return "it has clients";
    return undefined;
  }

  /** Takes no more connections, answers what has been received, and exits. */
  stop(reason: string): void {
    if (this.stopping) return;
    this.stopping = true;
    this.log.write("info", `stopping: ${reason}`);
    for (const listener of this.listeners) listener.close();
    for (const connection of this.connections) connection.finishUp();
    if (this.connections.size === 0) setImmediate(this.exit);
    const isWorking = (): boolean => [...this.connections].some((connection) => connection.isWorking);
    setInterval(() => isWorking() || this.exit(), GRACE_MS);
  }

  /** Over the limit, the connection that holds most is dropped, so one that holds little never is. */
  account(change: number): void {
    const { counters, limits } = this.daemon;
    counters.bufferedBytes += change;
    if (change < 0 || counters.bufferedBytes <= limits.bufferedBytes) return;
    const largest = [...this.connections].reduce((most, connection) =>
      connection.held > most.held ? connection : most,
    );
    const fault = overLimit("bufferedBytes", limits);
    this.warn(`dropped a connection. ${fault.message}`);
    largest.evict(fault);
  }

  closed(connection: Connection): void {
    this.connections.delete(connection);
    this.log.write("debug", `a connection closed; ${this.connections.size} are open`);
    if (connection === this.stdio) this.stop("the end of input");
    if (this.connections.size > 0) return;
    if (this.stopping) this.exit();
    else this.watchIdleness();
  }

  private async listen(): Promise<void> {
    const { socket, tcp, inherited, token, idleExitSeconds } = this.options;
    const { addresses } = this.daemon;
    if (tcp) addresses.tcp = this.keep(await listenOnTcp(tcp, (client) => this.admit(client, false)));
    for (const descriptor of inherited) {
      const listener = await listenOnInherited(descriptor, (client, isPrivate) => this.admit(client, isPrivate));
      addresses[listener.isPrivate ? "socket" : "tcp"] = this.keep(listener);
      if (!listener.isPrivate && !token)
        throw new Error(`${listener.address} needs a token: set GESSO_TOKEN, or give --token-file`);
    }
    if (!socket) return;
    const accept = (client: Socket): void => this.admit(client, true);
    const onLost = (reason: string): void => this.loseSocket(reason);
    if (usesNamedPipes) {
      this.daemon.pipeKey = randomHex();
      addresses.socket = this.keep(await listenOnPipe(socket.path, this.daemon.pipeKey, accept, onLost));
      return;
    }
    const listener = await listenOnSocket(socket, accept, {
      takesOver: !idleExitSeconds,
      onRestored: () => this.log.write("warn", "the socket was removed, and has been made again"),
      onLost,
    });
    addresses.socket = this.keep(listener);
  }

  private loseSocket(reason: string): void {
    delete this.daemon.addresses.socket;
    if (this.options.tcp || this.stdio) this.log.write("warn", `the socket is lost: ${reason}`);
    else this.stop(`the socket is lost: ${reason}`);
  }

  /** Stops, and returns why, if nobody needs this daemon and the next client would start a better one. */
  private makeWay(isShortOfCpu: boolean): string | undefined {
    if (this.reasonToStay()) return undefined;
    if (isOutdated()) {
      this.stop("Gesso's files have been replaced");
      return outdated().message;
    }
    if (!isShortOfCpu) return undefined;
    this.stop(SHORT_OF_CPU);
    return `The daemon is stopping, because ${SHORT_OF_CPU}`;
  }

  private keep(listener: Listener): string {
    this.listeners.push(listener);
    listener.server.on("error", (error) => this.warn(`cannot accept a connection: ${systemCode(error)}`));
    return listener.address;
  }

  private warn(message: string): void {
    if (performance.now() - this.lastWarning < WARNING_INTERVAL_MS) return;
    this.lastWarning = performance.now();
    this.log.write("warn", message);
  }

  private admit(socket: Socket, authorised: boolean): void {
    const { limits } = this.daemon;
    const farewell = this.makeWay(this.cpu.isSpent);
    if (farewell) {
      // Clients take this error to mean that they should start another daemon.
      this.turnAway(socket, new Fault(ErrorCode.Outdated, farewell, { isStopping: true }));
      return;
    }
    if (this.connections.size >= limits.connections) {
      // A connection that has not proved itself must not be able to keep out one that has.
      const stranger = [...this.connections].find((connection) => !connection.authorised);
      if (!stranger) {
        this.turnAway(socket, overLimit("connections", limits));
        return;
      }
      stranger.destroy();
    }
    this.open(socket, socket, authorised);
  }

  private turnAway(socket: Socket, fault: Fault): void {
    this.warn(`refused a connection. ${fault.message}`);
    socket.on("error", () => undefined).resume();
    socket.end(`${errorReply(null, bodyOf(fault))}\n`);
    setTimeout(() => socket.destroy(), 100).unref();
  }

  private open(input: Readable, output: Writable, authorised: boolean): Connection {
    clearTimeout(this.idleTimer);
    const connection = new Connection(input, output, authorised, this);
    this.connections.add(connection);
    return connection;
  }

  private watchIdleness(): void {
    const { idleExitSeconds } = this.options;
    clearTimeout(this.idleTimer);
    if (!idleExitSeconds || this.connections.size > 0) return;
    const check = (): void => (this.daemon.sessions.named > 0 ? this.watchIdleness() : this.stop("idle"));
    this.idleTimer = setTimeout(check, idleExitSeconds * 1000);
  }
}
