// The shell and Python cannot import TypeScript, so they repeat some of its rules. This file holds the copies equal.
// The Neovim plugin repeats none: it uses the socket that it is given, or a daemon of its own.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { connect } from "../../client/index.js";
import { CLEANER_SCRIPT } from "../../client/terminal/area-cleaner.js";
import { GARBLES_ANSWERS } from "../../client/terminal/background.js";
import { COMMANDS } from "../../protocol/commands/table.js";
import { ErrorCode } from "../../protocol/errors.js";
import {
  COMMAND_VARIABLES,
  ERASE_AREA,
  GUM_VARIABLE,
  TERMINAL_NAME,
  TERMINAL_VARIABLES,
} from "../../protocol/names.js";
import { CLIENTS, inAll, sayInAll, testWithClients } from "../support/clients.js";
import { ROOT } from "../support/daemon.mjs";
import { ownDaemon, ownPlace, run, testWith } from "../support/harness.js";
import { FROM_SOURCE, PYTHON } from "../support/python.js";
import { inShell } from "../support/shells.js";
import { openTmux } from "../support/tmux.js";

const SCRIPT = readFileSync(join(ROOT, "client/shell/gesso.sh"), "utf8");

async function inPython(module, expression) {
  const code = `import json; from gesso.${module} import *; print(json.dumps(${expression}))`;
  const { stdout, stderr } = await run(PYTHON, ["-c", code], { env: { ...ownPlace().env, ...FROM_SOURCE } });
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

describe("the socket's path", () => {
  for (const kind of ["gone", "relative", "another user's"])
    testWithClients(`every client takes the temporary folder if XDG_RUNTIME_DIR is ${kind}`, async () => {
      const { folder, env } = ownPlace();
      const foreign = join(folder, "foreign");
      mkdirSync(foreign);
      if (process.getuid() === 0) chownSync(foreign, 65534, 65534);
      const runtime = {
        gone: join(folder, "gone"),
        relative: ".",
        "another user's": process.getuid() === 0 ? foreign : "/",
      }[kind];
      Object.assign(env, { GESSO_SOCKET: "", TMPDIR: folder, XDG_RUNTIME_DIR: runtime });
      expect(await sayInAll("hello", env)).toEqual(inAll({ stdout: "hello\n", stderr: "", status: 0 }));
      expect(existsSync(join(folder, `gesso-${process.getuid()}/gesso.sock`))).toBe(true);
      expect([readdirSync(foreign), existsSync(join(folder, "gone"))]).toEqual([[], false]);
    });
});

describe("the variables to send", () => {
  test("the shell sends those that commands read", () => {
    expect(SCRIPT.match(/(?<="e)[A-Z_]+(?==)/g)).toEqual([...COMMAND_VARIABLES, TERMINAL_NAME]);
  });

  testWith(PYTHON)("Python sends those that detection reads", async () => {
    expect(await inPython("_terminal", "VARIABLES")).toEqual(TERMINAL_VARIABLES);
  });

  testWith("dash")("the shell picks out the same variables for gum", async () => {
    // Every word that either copy has is tried, so a name that is added to only one of them is found.
    const words = `${SCRIPT} ${GUM_VARIABLE.source}`.match(/\b[A-Z][A-Z_]+\b/g);
    const candidates = new Set([...words, "GUM_INPUT_WIDTH", "GUMBO", "BORDER_WIDTH"]);
    // Only a prefix, and no variable's name.
    candidates.delete("GUM_");
    const names = [...candidates].sort();
    const code = 'for name; do export "$name=$(printenv "$name" || echo 1)"; done; _gesso_gum_variables';
    const { stdout } = await inShell("dash", code, { args: names, env: ownPlace().env });
    expect(stdout.match(/(?<="e)\w+/g).sort()).toEqual(names.filter((name) => GUM_VARIABLE.test(name)));
  });
});

for (const shell of ["dash", "busybox sh", "bash", "zsh"])
  testWith(shell.split(" ")[0], "tmux")(`${shell} gives its terminal the name that the program does`, async () => {
    const place = ownPlace();
    const outfile = join(place.folder, "name.cjs");
    buildSync({ entryPoints: [join(ROOT, "client/terminal/name.ts")], format: "cjs", outfile });
    const script = `set -aeu; cd "${place.folder}"; . "${ROOT}client/shell/gesso.sh"
      _gesso_go_on() { _gesso_request 1 last | tr '\\0' '\\n' | sed -n 's/^eGESSO_TERMINAL=/name /p' >>names; }
      "${process.execPath}" -e 'fs.writeFileSync("expected", require("./name.cjs").terminalName())'
      gesso log >/dev/null
      (PATH=/nowhere; _gesso_name_terminal; echo "name $_gesso_terminal" >>names)
      gesso log 2>/dev/null
      gesso log 2>/dev/tty
      gesso log >/dev/null 2>&1
      echo "exported $(env | grep -c ^_gesso_tty)"`;
    writeFileSync(join(place.folder, "script"), script);
    const terminal = await openTmux(place);
    await terminal.type(`GESSO_TERMINAL=wrong _gesso_tty_name=wrong ${shell} ${place.folder}/script`);
    await expect.poll(terminal.screen).toContain("exported 0");
    const read = (file) => readFileSync(join(place.folder, file), "utf8");
    expect(read("names")).toBe(`${`name ${read("expected")}\n`.repeat(4)}name \n`);
  });

testWith("dash", "nc")("the shell hands every local command to the program", async () => {
  const daemon = await ownDaemon();
  const names = Object.keys(COMMANDS).filter((name) => COMMANDS[name].isLocal);
  const code = '_gesso_program() { echo "$1"; }; for name; do gesso "$name"; done';
  const { stdout } = await inShell("dash", code, { args: names, env: daemon.env });
  expect(names).toContain("stop");
  expect(stdout.trim().split("\n")).toEqual(names);
});

describe("a suspended daemon", () => {
  testWithClients("every client says so, whether or not it was connected", async () => {
    const daemon = await ownDaemon();
    const library = await connect({ socket: daemon.socket, detect: false });
    const script = '. "$0"; gesso_connect; echo ready; read -r _; gesso print hello';
    const shells = ["bash", "zsh"].map((shell) =>
      spawn(shell, ["-c", script, join(ROOT, "client/shell/gesso.sh")], { env: daemon.env }),
    );
    await Promise.all(shells.map(({ stdout }) => once(stdout, "data")));
    daemon.child.kill("SIGSTOP");
    for (const { stdin } of shells) stdin.end("\n");
    const [fresh, ...connected] = await Promise.all([
      sayInAll("hello", daemon.env),
      library.format("a").catch(({ message }) => message),
      ...shells.map(async ({ stderr }) => (await once(createInterface(stderr), "line"))[0]),
    ]);
    const advice = `suspended: "kill -CONT ${daemon.child.pid}" resumes it`;
    // Python's print goes on in plain text.
    for (const name in CLIENTS)
      expect(fresh[name], name).toMatchObject({
        stderr: expect.stringContaining(advice),
        status: name === "Python" ? 0 : 1,
      });
    expect(connected).toEqual(Array(3).fill(expect.stringContaining(advice)));
    daemon.child.kill("SIGCONT");
    expect(await library.format("a")).toBe("a");
    await library.close();
  });
});

testWith(PYTHON)("Python leaves the same terminals unasked for their background", async () => {
  expect(await inPython("_terminal", "GARBLES_ANSWERS")).toBe(GARBLES_ANSWERS.source);
});

testWith(PYTHON)("Python has the protocol's error codes", async () => {
  const codes = await inPython("_connection", "[NOT_FOUND, BAD_MARKUP, OUTDATED]");
  expect(codes).toEqual([ErrorCode.NotFound, ErrorCode.BadMarkup, ErrorCode.Outdated]);
});

testWith(PYTHON)("Python erases the live area with the same escape, and the same script", async () => {
  expect(await inPython("_area", "ERASE_AREA")).toBe(ERASE_AREA);
  expect(await inPython("_platform.unix_area", "CLEANER_SCRIPT")).toBe(CLEANER_SCRIPT);
});

testWith(PYTHON)("Python gives a terminal the same name", async () => {
  const module = JSON.stringify(join(ROOT, "dist/client/terminal/name.js"));
  const inNode = `import(${module}).then(({ terminalName }) => console.log(terminalName([0])))`;
  const code = `import os, subprocess, sys
from gesso._platform import terminal_name
_, terminal = os.openpty()
print(terminal_name([terminal]), flush=True)
subprocess.run(sys.argv[1:], stdin=terminal)`;
  const env = { ...ownPlace().env, ...FROM_SOURCE };
  const { stdout } = await run(PYTHON, ["-c", code, process.execPath, "-e", inNode], { env });
  expect(stdout).toMatch(/^(.+:\d+:\d+\n)\1$/);
});
