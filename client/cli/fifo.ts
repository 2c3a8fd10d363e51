import { spawnSync } from "node:child_process";
import { constants, mkdtempSync, openSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { SYSTEM } from "./system.js";

export interface Fifo {
  /** Two descriptors for the reading end, both non-blocking. A stream closes the one that it is given. */
  reader: number;
  spareReader: number;
  writer: number;
}

/** Makes a pipe that another process can open by its path. */
export function openNamedFifo(path: string): Fifo {
  spawnSync("mkfifo", ["-m", "600", path], { ...SYSTEM, stdio: "ignore" });
  const forReading = constants.O_RDONLY | constants.O_NONBLOCK;
  return {
    reader: openSync(path, forReading),
    spareReader: openSync(path, forReading),
    writer: openSync(path, constants.O_WRONLY),
  };
}

function openIn(parent: string): Fifo {
  const folder = mkdtempSync(join(parent, "gesso-"));
  try {
    return openNamedFifo(join(folder, "pipe"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/**
 * A real pipe, with no name left behind. Node's own "pipes" are sockets, which a command cannot open as /dev/stderr.
 * Undefined if there is no folder to make one in.
 */
export function openFifo(): Fifo | undefined {
  for (const parent of [resolve(tmpdir()), "/tmp", "/dev/shm"]) {
    try {
      return openIn(parent);
    } catch {
      // The next folder may do.
    }
  }
  return undefined;
}
