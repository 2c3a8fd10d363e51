// The process's own terminal, whatever its standard streams have been joined to.
import { openSync } from "node:fs";

const isWindows = process.platform === "win32";

// A console's modes and size can be had only from a handle that both reads and writes.
export const openKeyboard = (): number => (isWindows ? openSync("\\\\.\\CONIN$", "r+") : openSync("/dev/tty", "r"));
export const openScreen = (): number => (isWindows ? openSync("\\\\.\\CONOUT$", "r+") : openSync("/dev/tty", "w"));
