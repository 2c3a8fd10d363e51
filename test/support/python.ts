import { join } from "node:path";
import { ROOT } from "./daemon.mjs";

/** The system's own, which has the packages that .ci/run installs. */
export const PYTHON = "/usr/bin/python3";
export const FROM_SOURCE = { PYTHONPATH: join(ROOT, "client/python"), PYTHONDONTWRITEBYTECODE: "1" };
