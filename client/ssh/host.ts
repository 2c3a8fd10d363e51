import type { EventEmitter } from "node:events";
import type { Socket } from "node:net";
import type { Client } from "../api/client.js";
import { type VisitOptions, visit } from "./visit.js";
import type { Visitor } from "./visitor.js";

export interface HostOptions extends VisitOptions {
  /** Told of a failure that ended a visit. Default: console.error. */
  onError?(error: unknown): void;
}

/** Resolves to the exit status, if that is not 0. `username` is the one that was authenticated. */
type Application = (visitor: Visitor, username: string) => unknown;

const KEEP_ALIVE_MS = 30_000;

/**
 * Runs an application for each visitor of an ssh2 server, and ends the visit when it returns or fails. Authentication
 * is the caller's to add.
 */
export function host(client: Client, server: EventEmitter, application: Application, options: HostOptions = {}): void {
  const { onError = console.error, ...looks } = options;
  const serve = async (ssh: EventEmitter, username: string): Promise<void> => {
    const visitor = await visit(client, ssh, looks);
    if (!visitor) return;
    visitor.on("error", onError);
    try {
      const status = await application(visitor, username);
      visitor.exit(typeof status === "number" ? status : 0);
    } catch (error) {
      // What fails because its visitor has gone is no fault.
      if (!visitor.signal.aborted) visitor.emit("error", error);
    }
  };
  server.on("connection", (connection: EventEmitter & { _sock?: Socket }) => {
    let username = "";
    // Without these, one whose network has gone would never leave, and keys would wait on Nagle's algorithm.
    connection._sock?.setKeepAlive?.(true, KEEP_ALIVE_MS).setNoDelay();
    // A reset, or a scanner that speaks no SSH. Either way the connection closes.
    connection.on("error", () => undefined);
    connection.prependListener("authentication", (context: { username: string; reject(): void }) => {
      username = context.username;
      if (connection.listenerCount("authentication") === 1) context.reject();
    });
    connection.on("session", (accept: () => EventEmitter | undefined) => {
      const ssh = accept();
      if (ssh) serve(ssh, username).catch(onError);
    });
  });
}
