/**
 * What a named pipe needs beside it. Any user of Windows can make a pipe of any name, so the daemon proves whose it is
 * with a key that only its user can read.
 */
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";

export const KEY_BYTES = 32;

/** Loaded on first use, since only Windows needs it and it would slow every start. */
const crypto = () => process.getBuiltinModule("node:crypto");

/** Gesso's folder in the user's profile, which Windows keeps from other users. */
export function localFolder({ LOCALAPPDATA: given = "" }: NodeJS.ProcessEnv): string {
  return join(isAbsolute(given) ? given : join(homedir(), "AppData", "Local"), "gesso");
}

/** Where a pipe's key, lock or log is kept. Windows ignores the case of a pipe's name. */
export function pipeFile(pipe: string, ending: "key" | "start" | "log"): string {
  const name = crypto().createHash("sha256").update(pipe.toLowerCase()).digest("hex");
  return join(localFolder(process.env), "run", `${name}.${ending}`);
}

export function randomHex(): string {
  return crypto().randomBytes(KEY_BYTES).toString("hex");
}

export function proofOf(challenge: string, key: string): string {
  return crypto().createHmac("sha256", key).update(challenge).digest("hex");
}
