import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished } from "vitest";
import { GESSO, ROOT } from "../support/daemon.mjs";
import { missingOf, ownDaemon, ownPlace, picture, run, testWith } from "../support/harness.js";
import { expectRestored, openTmux } from "../support/tmux.js";

const EXAMPLES = join(ROOT, "docs/examples");
const bin = mkdtempSync(join(tmpdir(), "gesso-test-"));
const PATH = `${bin}:${process.env.PATH}`;

const SKIPPED = picture`
  ╭────────┬─────────╮
  │ Job    │ State   │
  ├────────┼─────────┤
  │ build  │ done    │
  │ deploy │ skipped │
  ╰────────┴─────────╯
`;

const DEPLOYED = picture`
  ╭────────┬───────╮
  │ Job    │ State │
  ├────────┼───────┤
  │ build  │ done  │
  │ deploy │ done  │
  ╰────────┴───────╯
`;

beforeAll(async () => {
  writeFileSync(join(bin, "gesso"), `#!/bin/sh\nexec "${process.execPath}" "${GESSO}" "$@"`, { mode: 0o755 });
  writeFileSync(join(bin, "ruby-client"), `#!/bin/sh\nexec ruby -w "${EXAMPLES}/client.rb"`, { mode: 0o755 });
  if (missingOf("go").length > 0) return;
  const env = { PATH, GOCACHE: join(bin, "cache"), GOPATH: join(bin, "go"), CGO_ENABLED: "0" };
  const built = await run("go", ["build", "-o", join(bin, "go-client"), join(EXAMPLES, "client.go")], { env });
  expect(built).toMatchObject({ stderr: "", status: 0 });
}, 180_000);

afterAll(() => rmSync(bin, { recursive: true }));

describe.each(["go", "ruby"])("the %s client", (language) => {
  const client = join(bin, `${language}-client`);
  const inPipe = testWith(language);
  const inTerminal = testWith(language, "tmux");

  /** Runs the client in tmux until the screen shows this. Its pid is written to a file. */
  async function startedUntil(shown, after = "") {
    const daemon = await ownDaemon();
    const shell = await openTmux(daemon);
    const pidFile = join(daemon.folder, "pid");
    // The trap keeps the outer sh alive to report the status after Ctrl-C.
    writeFileSync(
      join(daemon.folder, "script"),
      `trap : INT; ulimit -c 0; clear; sh -c 'echo $$ > ${pidFile}; exec ${client}' ${after}; echo "status $?"`,
    );
    await shell.type(`sh ${daemon.folder}/script`);
    await expect.poll(shell.screen).toMatch(shown);
    return { daemon, shell, pid: Number(readFileSync(pidFile, "utf8")) };
  }

  const BAR = /Building .*\d+%/;
  const QUESTION = /Deploy\?.*Yes/s;

  inPipe("starts the daemon, and in a pipe prints plain lines and takes the default", async () => {
    const { env } = ownPlace();
    const { stdout, stderr, status } = await run(client, [], { env: { ...env, PATH } });
    expect({ stdout, status }).toEqual({ stdout: `${SKIPPED}\n`, status: 0 });
    expect(stderr).toMatch(/^[^\x1b\n]*Building[^\x1b\n]*\n✓ Building [^\x1b\n]*\n$/);
  });

  for (const [variable, socket] of [
    ["XDG_RUNTIME_DIR", "gesso/gesso.sock"],
    ["TMPDIR", `gesso-${process.getuid()}/gesso.sock`],
  ]) {
    inPipe(`finds the socket under ${variable}`, async () => {
      const { folder, env: placeEnv } = ownPlace();
      const env = { ...placeEnv, PATH, GESSO_SOCKET: "", TMPDIR: join(folder, "other"), [variable]: folder };
      onTestFinished(async () => void (await run("gesso", ["stop"], { env })));
      expect(await run(client, [], { env })).toMatchObject({ stdout: `${SKIPPED}\n`, status: 0 });
      expect(existsSync(join(folder, socket))).toBe(true);
    });
  }

  inPipe("says why the daemon cannot start", async () => {
    const { env, socket } = ownPlace();
    mkdirSync(socket, { recursive: true });
    const { stdout, stderr, status } = await run(client, [], { env: { ...env, PATH } });
    expect({ stdout, status }).toEqual({ stdout: "", status: 1 });
    expect(stderr).toMatch(/^gesso: .*s\.sock.*\nclient: cannot start the daemon.*\n$/s);
  });

  inTerminal("shows a bar, asks, and prints the table into a pipe", async () => {
    const { shell } = await startedUntil(BAR, "| cat");
    await expect.poll(shell.screen).toMatch(QUESTION);
    await shell.keys("Left", "Enter");
    await expect.poll(shell.screen).toMatch(/status 0\n\$$/);
    const screen = await shell.screen();
    expect(screen).toMatch(/^✓ Building .*\n╭/);
    expect(screen).toContain(DEPLOYED);
    await expectRestored(shell);
  });

  inTerminal("shares the live area with another process", async () => {
    const { shell } = await startedUntil(BAR, `& sleep 0.2; ${bin}/gesso spin --title Other -- sleep 9`);
    await expect.poll(shell.screen).toMatch(/Building .*%.*\n.*Other|Other.*\n.*Building .*%/);
  });

  inTerminal("takes a lone Escape as no answer", async () => {
    const { shell } = await startedUntil(QUESTION);
    await shell.keys("Escape");
    await expect.poll(shell.screen).toContain(`${SKIPPED}\nstatus 0`);
    await expectRestored(shell);
  });

  inTerminal("does not take a command that was typed during the bar for an answer", async () => {
    const { shell } = await startedUntil(BAR);
    await shell.type("yarn test");
    await expect.poll(shell.screen).toMatch(QUESTION);
    await shell.keys("n");
    await expect.poll(shell.screen).toContain(`${SKIPPED}\nstatus 0`);
  });

  inTerminal("takes a plain yes that was typed during the bar", async () => {
    const { shell } = await startedUntil(BAR);
    await shell.type("yes");
    await expect.poll(shell.screen).toContain(`${DEPLOYED}\nstatus 0`);
  });

  const ctrlC = ({ shell }) => shell.keys("C-c");
  const killDaemon = ({ daemon }) => daemon.child.kill("SIGKILL");
  const send =
    (signal) =>
    ({ pid }) =>
      process.kill(pid, signal);
  for (const [name, shown, interrupt, left] of [
    ["Ctrl-C in the task", BAR, ctrlC, /^(\^C\n)?✗ Building.*\nstatus 130\n\$$/],
    ["Ctrl-C in the prompt", QUESTION, ctrlC, /^✓ Building.*\nstatus 130\n\$$/],
    ["SIGTERM in the prompt", QUESTION, send("SIGTERM"), /^✓ Building.*\n(Terminated\n)?status 143\n\$$/],
    ["SIGQUIT in the prompt", QUESTION, send("SIGQUIT"), /^✓ Building.*\n(Quit.*\n)?status 131\n\$$/],
    ["SIGHUP in the prompt", QUESTION, send("SIGHUP"), /^✓ Building.*\n(Hangup\n)?status 129\n\$$/],
    ["losing the daemon in the task", BAR, killDaemon, /^client: lost the daemon.*\n(.*\n)?status 1\n\$$/],
    ["losing the daemon in the prompt", QUESTION, killDaemon, /\nclient: lost the daemon.*\n(.*\n)?status 1\n\$$/],
  ] as const) {
    inTerminal(`restores the terminal after ${name}`, async () => {
      const started = await startedUntil(shown);
      await interrupt(started);
      await expect.poll(started.shell.screen).toMatch(left);
      await expectRestored(started.shell);
    });
  }
});
