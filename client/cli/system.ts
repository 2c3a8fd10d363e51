import type { SpawnOptions } from "node:child_process";

/** For the small programs that Gesso runs beside a command, which must not depend on the caller's PATH or folder. */
export const SYSTEM: SpawnOptions = { env: { PATH: `/usr/bin:/bin:${process.env.PATH ?? ""}` }, cwd: "/" };
