import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { program } from "../../support/daemon.mjs";
import { ownPlace, run, testWith, useDaemon } from "../../support/harness.js";
import { openTmux } from "../../support/tmux.js";

const daemon = useDaemon();

async function examine(env) {
  const { stdout, status } = await run(...program("doctor", "--json"), { env });
  return { status, ...Object.fromEntries(JSON.parse(stdout).map(({ subject, ...rest }) => [subject, rest])) };
}

testWith("nc")("with nothing wrong, it says what was chosen and why", async () => {
  // Whoever runs the tests may have a link to another Gesso.
  const folders = daemon.env.PATH.split(":").filter(
    (folder) => !existsSync(join(folder, "gesso")) || folder === "/usr/bin",
  );
  const env = { ...daemon.env, PATH: folders.join(":"), TERM: "xterm-kitty", FORCE_COLOR: "2" };
  expect(await examine(env)).toMatchObject({
    status: 0,
    socket: { found: `${daemon.socket}, from GESSO_SOCKET` },
    nc: { found: expect.stringMatching(/nc|socat/) },
    link: { found: expect.stringContaining('"gesso link"') },
    daemon: { found: expect.stringContaining(`pid ${daemon.child.pid}`) },
    data: { found: `${daemon.dataDir}, with nothing saved yet` },
    color: { found: "ansi256 (FORCE_COLOR=2)" },
    widthMode: { found: "grapheme (TERM=xterm-kitty)" },
    background: { found: "dark (the default)" },
  });
});

test("each problem comes with what to do", async () => {
  const { env, dataDir, folder } = ownPlace();
  writeFileSync(dataDir, "");
  expect(await examine({ ...env, PATH: folder, LANG: "C", GESSO_PROFILE: "colour=none" })).toMatchObject({
    status: 1,
    nc: { advice: "install netcat-openbsd, ncat or socat" },
    data: { found: expect.stringContaining("is not a folder"), advice: expect.stringContaining("GESSO_DATA_DIR") },
    unicode: { found: "false (LANG=C)", advice: expect.stringContaining("UTF-8") },
    GESSO_PROFILE: { found: expect.stringContaining('did you mean "color"'), advice: expect.any(String) },
  });
});

test("it reports why the daemon cannot start, and why the socket is where it is", async () => {
  const { env, folder } = ownPlace();
  const socket = join(folder, `gesso-${process.getuid()}/gesso.sock`);
  mkdirSync(socket, { recursive: true, mode: 0o700 });
  expect(
    await examine({ ...env, GESSO_SOCKET: "", TMPDIR: folder, XDG_RUNTIME_DIR: join(folder, "gone") }),
  ).toMatchObject({
    status: 1,
    socket: { found: `${socket}, in the temporary folder, because XDG_RUNTIME_DIR cannot be found` },
    daemon: { found: expect.stringContaining("not a socket"), advice: expect.stringContaining("GESSO_SOCKET") },
  });
});

test("a variable's control characters are not printed", async () => {
  const { stdout } = await daemon.cli(["doctor"], { env: { TERM: "linux\x1b[2J" } });
  expect(stdout).toContain("false (TERM=linux?[2J)");
});

testWith("tmux")("on a terminal, it measures widths and gives the correction, which then fits", async () => {
  const shell = await openTmux(daemon, 200);
  await shell.type("export GESSO_PROFILE=ansi8,ambiguousWidth=2; $G doctor | grep -A1 ' widths'");
  await expect.poll(shell.screen).toMatch(/FIX +widths +wrong for .*a degree sign.*\n +-> export/);
  const [advice] = /export GESSO_PROFILE='ansi8,widthMode=codepoint.*/.exec(await shell.screen());
  await shell.type(`clear; ${advice}; $G doctor | grep ' widths'`);
  await expect.poll(shell.screen).toMatch(/^ok +widths +widthMode=codepoint,joins=\w+,ambiguousWidth=1 fits .*\n\$$/);
});
