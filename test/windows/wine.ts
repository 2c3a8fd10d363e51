// Runs the Windows builds of Node and Python under Wine.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdirSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, expect } from "vitest";
import { GESSO, ROOT, sandbox } from "../support/daemon.mjs";
import { openTmux } from "../support/tmux.js";

export const NODE = process.env.GESSO_WINDOWS_NODE;
export const PYTHON = process.env.GESSO_WINDOWS_PYTHON;

/** Wine's drive Z: is the root folder. */
export const windowsPath = (path) => `Z:${path.replaceAll("/", "\\")}`;

/** In a new network namespace every interface is down, so not even loopback has a route. */
function refuseNetwork() {
  const hasRoutes = readFileSync("/proc/self/net/fib_trie", "utf8").includes("/32 host");
  if (hasRoutes || !NODE)
    throw new Error('Wine runs only in a network namespace of its own: use "npm run test:windows"');
}

/**
 * One Wine prefix for the tests of a file, so the pipe and the folders are Windows' defaults. Its PATH has gesso.cmd,
 * Node, npm and Python. Its fields are there once the tests run.
 */
export function useWine() {
  refuseNetwork();
  const { folder, remove } = sandbox();
  const programs = join(folder, "programs");
  const env = {
    PATH: process.env.PATH,
    TMPDIR: process.env.TMPDIR,
    HOME: folder,
    LANG: "C.UTF-8",
    WINEPREFIX: join(folder, "prefix"),
    WINEDEBUG: "-all",
    WINEDLLOVERRIDES: "mscoree,mshtml,winedbg.exe=",
    WINEPATH: [programs, dirname(NODE), dirname(PYTHON)].map(windowsPath).join(";"),
    PYTHONPATH: windowsPath(join(ROOT, "client/python")),
    PYTHONDONTWRITEBYTECODE: "1",
  };
  let runs = 0;

  /** Through files, because Node under Wine cannot use a pipe of Unix. */
  async function run(program, args, { input = "", env: variables = {} } = {}) {
    const files = ["in", "out", "err"].map((name) => join(folder, `.${++runs}.${name}`));
    writeFileSync(files[0], input);
    const stdio = files.map((file, index) => openSync(file, index === 0 ? "r" : "w"));
    const child = spawn(program, args, { cwd: folder, env: { ...env, ...variables }, stdio });
    for (const descriptor of stdio) closeSync(descriptor);
    const [status] = await once(child, "exit");
    return { stdout: readFileSync(files[1], "utf8"), stderr: readFileSync(files[2], "utf8"), status };
  }

  function write(name, text) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
    return name;
  }

  /**
   * A shell in tmux, where Wine gives a program a console. There, `node`, `python` and `gesso` are Windows'.
   * With `redraws`, Node's output goes round Wine's console: see escapes.cjs.
   */
  async function openConsole({ redraws = true } = {}) {
    const shell = await openTmux({ folder, env });
    const functions = `node() { wine '${NODE}' "$@"; }; python() { wine '${PYTHON}' "$@"; }; gesso() { node '${GESSO}' "$@"; }`;
    const preload = `export UNIX_TERMINAL=$(tty) NODE_OPTIONS='--require "Z:${join(ROOT, "test/windows/escapes.cjs")}"'`;
    await shell.type(`cd '${folder}'; ${functions}; ${redraws ? preload : ":"}; clear`);
    await expect.poll(shell.screen).toBe("$");
    return shell;
  }

  beforeAll(async () => {
    mkdirSync(env.WINEPREFIX);
    write("programs/gesso.cmd", `@node "${windowsPath(GESSO)}" %*\r\n`);
    // It stays between programs, so that Wine does not boot for each.
    await run("wineserver", ["--persistent"]);
    await run("wineboot", ["--init"]);
    await run("wine", ["winecfg", "-v", "win10"]);
  }, 300_000);

  afterAll(async () => {
    await run("wineserver", ["--kill"]);
    await run("wineserver", ["--wait"]);
    remove();
  });

  return {
    folder,
    env,
    write,
    openConsole,
    node: (args, options?) => run("wine", [NODE, ...args], options),
    python: (args, options?) => run("wine", [PYTHON, ...args], options),
    gesso: (args, options?) => run("wine", [NODE, GESSO, ...args], options),
  };
}
