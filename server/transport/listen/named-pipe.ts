/** Listens on a named pipe of Windows, and keeps the key by which clients know the daemon. */

import { once } from "node:events";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import type { Server, Socket } from "node:net";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { messageOf, systemCode } from "../../../protocol/errors.js";
import { pipeFile } from "../../../protocol/socket/pipe.js";
import { type Listener, serverFor } from "./listeners.js";

/** A daemon that is stopping holds the name until its last connection has closed. */
const HANDOVER_MS = 2000;
const RETRY_MS = 50;
const SILENCE_MS = 30_000;
const CHECK_MS = 500;

/**
 * Windows lets every user open a pipe for reading, and only its owner for writing. So a connection is sent nothing, and
 * counts for nothing, until it has written.
 */
function acceptOnceWritten(socket: Socket, accept: (socket: Socket) => void): void {
  const drop = (): void => void socket.destroy();
  const timer = setTimeout(drop, SILENCE_MS).unref();
  socket.on("error", drop).on("end", drop);
  socket.once("data", (bytes: Buffer) => {
    clearTimeout(timer);
    socket.off("end", drop).pause().unshift(bytes);
    accept(socket);
    socket.resume();
  });
}

/** Node asks for a pipe's first instance, so it never joins a pipe that another program made. */
async function bind(server: Server, path: string): Promise<void> {
  const deadline = performance.now() + HANDOVER_MS;
  for (;;) {
    try {
      await once(server.listen(path), "listening");
      return;
    } catch (error) {
      if (systemCode(error) !== "EADDRINUSE") throw error;
      if (performance.now() > deadline)
        throw new Error(`another program is already listening on ${path}; if it is a daemon, "gesso stop" ends it`);
      await sleep(RETRY_MS);
    }
  }
}

function holds(file: string, key: string): boolean {
  try {
    return readFileSync(file, "utf8") === key;
  } catch {
    return false;
  }
}

function writeKey(file: string, key: string): void {
  mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
  // A new file takes its permissions from the folder, where an old one would keep its own.
  rmSync(file, { force: true });
  writeFileSync(file, key, { flag: "wx", mode: 0o600 });
}

/** `onLost` is called if the key's file has gone and cannot be written again, since no client would then connect. */
export async function listenOnPipe(
  path: string,
  key: string,
  accept: (socket: Socket) => void,
  onLost: (reason: string) => void,
): Promise<Listener> {
  const server = serverFor((socket) => acceptOnceWritten(socket, accept));
  const file = pipeFile(path, "key");
  // Only the daemon that has the pipe may touch the key, so it is written after listening and removed before closing.
  await bind(server, path);
  try {
    writeKey(file, key);
  } catch (error) {
    server.close();
    throw new Error(`cannot write the pipe's key: ${messageOf(error)}`);
  }
  const timer = setInterval(() => {
    try {
      if (!holds(file, key)) writeKey(file, key);
    } catch (error) {
      clearInterval(timer);
      onLost(messageOf(error));
    }
  }, CHECK_MS).unref();
  const close = (): void => {
    clearInterval(timer);
    try {
      rmSync(file, { force: true });
    } catch {
      // A key that no daemon holds proves nothing, and the next daemon replaces it.
    }
    server.close();
  };
  return { server, address: path, close };
}
