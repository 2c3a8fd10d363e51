// Has a file's tests run `gesso` through what `gesso link` writes. It must not import daemon.mjs, which reads the variable.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "gesso-link-"));
const program = join(import.meta.dirname, "../../dist/client/gesso.cjs");
execFileSync(process.execPath, [program, "link", folder], { stdio: "ignore" });
process.env.GESSO_TEST_LINK = join(folder, "gesso");
afterAll(() => rmSync(folder, { recursive: true }));
