// npm run test:windows [-- VITEST_ARGUMENTS]: runs these tests under Wine, in namespaces of their own.
// Wine may call out, so it gets no network. When a PID namespace's first process ends, so do all the others in it.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { ROOT } from "../support/daemon.mjs";

const HOW = `These tests need Linux, tmux, Wine, and Node and Python as built for Windows:
  sudo apt-get install tmux wine wine64
  micromamba create -p ~/windows-node --platform win-64 -c conda-forge nodejs=20
  micromamba create -p ~/windows-python --platform win-64 -c conda-forge python=3.11
  export GESSO_WINDOWS_NODE=~/windows-node/node.exe GESSO_WINDOWS_PYTHON=~/windows-python/python.exe`;

function fail(message) {
  console.error(message);
  process.exit(1);
}

const env = { ...process.env };
for (const name of ["GESSO_WINDOWS_NODE", "GESSO_WINDOWS_PYTHON"]) {
  if (!env[name]) fail(`${name} is not set.\n${HOW}`);
  if (!existsSync(env[name])) fail(`${name} names no file.\n${HOW}`);
  env[name] = resolve(env[name]);
}
for (const program of ["unshare", "tmux", "wine", "wineserver"])
  if (spawnSync("sh", ["-c", 'command -v "$0"', program]).status !== 0) fail(`There is no ${program}.\n${HOW}`);

const asRoot = process.getuid() === 0 ? [] : ["--map-root-user"];
const namespaces = [...asRoot, "--net", "--pid", "--fork", "--kill-child", "--mount-proc"];
const trial = spawnSync("unshare", [...namespaces, "true"], { encoding: "utf8" });
if (trial.status !== 0) fail(`Wine is not run without namespaces of its own. ${trial.stderr.trim()}`);

// Wine's own temporary files go here too.
env.TMPDIR = mkdtempSync(join(tmpdir(), "gesso-wine-"));
// Ctrl-C reaches the tests by itself, and this process stays to clean up.
process.on("SIGINT", () => {});
const vitest = [join(ROOT, "node_modules/vitest/vitest.mjs"), "run", "--mode=windows", ...process.argv.slice(2)];
// The first process has to reap orphans, which sh does and Node does not.
const command = ["sh", "-c", '"$@"; exit', "sh", process.execPath, ...vitest];
const { status } = spawnSync("unshare", [...namespaces, ...command], { cwd: ROOT, env, stdio: "inherit" });
rmSync(env.TMPDIR, { recursive: true, force: true });
process.exit(status ?? 1);
