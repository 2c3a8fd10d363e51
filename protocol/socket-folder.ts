import { chmodSync, lstatSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { SocketAddress } from "./address.js";
import { systemCode } from "./errors.js";

const STALE_LOCK_MS = 20_000;
const STICKY = 0o1000;

/** Makes the socket's folder, and refuses one in which another user could swap the socket for their own. */
export function prepareSocketFolder({ path, isDefault }: SocketAddress): void {
  const folder = dirname(path);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const stats = isDefault ? lstatSync(folder) : statSync(folder);
  const trustedOwner = stats.uid === process.getuid?.() || (!isDefault && stats.uid === 0);
  if (!stats.isDirectory() || !trustedOwner) throw new Error(`${folder} is not a folder that this user owns`);
  if (isDefault) chmodSync(folder, 0o700);
  else if (stats.mode & 0o002 && !(stats.mode & STICKY)) {
    throw new Error(`${folder} can be written by any user; put the socket in a private folder`);
  }
}

function isAbandoned(lock: string): boolean {
  try {
    if (Date.now() - lstatSync(lock).mtimeMs > STALE_LOCK_MS) return true;
    const pid = Number(readFileSync(lock, "utf8"));
    if (pid > 0) process.kill(pid, 0);
    return false;
  } catch (error) {
    return systemCode(error) === "ESRCH";
  }
}

/** Runs `action` while no other process holds the lock file. */
export async function withLock<T>(lock: string, action: () => Promise<T>): Promise<T> {
  for (;;) {
    try {
      writeFileSync(lock, String(process.pid), { flag: "wx", mode: 0o600 });
      break;
    } catch (error) {
      if (systemCode(error) !== "EEXIST") throw error;
      if (isAbandoned(lock)) rmSync(lock, { force: true });
      else await sleep(15);
    }
  }
  try {
    return await action();
  } finally {
    rmSync(lock, { force: true });
  }
}
