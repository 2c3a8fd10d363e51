import { spawnSync } from "node:child_process";
import { shellFile } from "../locations.js";

/** Which nc can reach the daemon, as GESSO_NC would name it. The shell functions are asked, so that they agree. */
export function detectNc(tcp = ""): string | undefined {
  const script = '_gesso_script=$0 _gesso_tcp=$1; . "$0"; _gesso_detect && printf %s "$_gesso_found"';
  return spawnSync("/bin/sh", ["-c", script, shellFile("gesso.sh"), tcp], { encoding: "utf8" }).stdout || undefined;
}
