import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";

/** Earlier releases used this one on Windows too. */
export const unixDataFolder = (): string => join(homedir(), ".local", "share", "gesso");

export function windowsDataFolder({ APPDATA: given = "" }: NodeJS.ProcessEnv): string {
  return join(isAbsolute(given) ? given : join(homedir(), "AppData", "Roaming"), "gesso");
}

/** Where themes and palettes are saved, unless the user names a folder. */
export function defaultDataFolder(env: NodeJS.ProcessEnv, platform = process.platform): string {
  const { XDG_DATA_HOME: given = "" } = env;
  // The XDG specification has a relative path ignored.
  if (isAbsolute(given)) return join(given, "gesso");
  if (platform !== "win32") return unixDataFolder();
  // It stays in use for as long as it is there, so nothing has to be moved, and an earlier release sees the same themes.
  return existsSync(unixDataFolder()) ? unixDataFolder() : windowsDataFolder(env);
}
