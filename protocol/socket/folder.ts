import { chmodSync, lstatSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { systemCode } from "../errors.js";
import type { SocketAddress } from "./address.js";

/** Less than a client waits for a daemon to start. */
const STALE_LOCK_MS = 10_000;
/** For a lock with no process id in it. */
const UNSIGNED_LOCK_MS = 1000;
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
    const age = Math.abs(Date.now() - lstatSync(lock).mtimeMs);
    const pid = Number(readFileSync(lock, "utf8"));
    if (age > (pid > 0 ? STALE_LOCK_MS : UNSIGNED_LOCK_MS)) return true;
    if (pid > 0) process.kill(pid, 0);
    return false;
  } catch (error) {
    // With EPERM, the number has since gone to another user's process.
    return systemCode(error) === "ESRCH" || systemCode(error) === "EPERM";
  }
}

function tryLock(lock: string): boolean {
  try {
    writeFileSync(lock, String(process.pid), { flag: "wx", mode: 0o600 });
  } catch (error) {
    if (systemCode(error) === "EEXIST") return false;
    // On a full disk the file is made but stays empty, and is a lock all the same.
    if ((error as NodeJS.ErrnoException).syscall !== "write") throw error;
  }
  return true;
}

/** Runs `action` while no other process holds the lock file. */
export async function withLock<T>(lock: string, action: () => Promise<T>): Promise<T> {
  while (!tryLock(lock)) {
    if (isAbandoned(lock)) rmSync(lock, { force: true });
    else await sleep(15);
  }
  try {
    return await action();
  } finally {
    rmSync(lock, { force: true });
  }
}
