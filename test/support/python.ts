import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "./daemon.mjs";
import { testLacking } from "./harness.js";

/** The system's own, which has the packages that .ci/run installs. */
export const PYTHON = "/usr/bin/python3";
export const FROM_SOURCE = { PYTHONPATH: join(ROOT, "client/python"), PYTHONDONTWRITEBYTECODE: "1" };

/** `test`, for tests that need these modules. Each is named by its Debian package. */
export function testWithModules(...modules) {
  const missing = modules.filter((module) => spawnSync(PYTHON, ["-c", `import ${module}`]).status !== 0);
  return testLacking(missing.map((module) => (module === "ensurepip" ? "python3-venv" : `python3-${module}`)));
}
