import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { run, testWith, useDaemon } from "../../support/harness.js";
import { expectRestored, openTmux } from "../../support/tmux.js";

const daemon = useDaemon();

testWith(
  "ssh",
  "ssh-keygen",
  "tmux",
)(
  "OpenSSH visitors use the example's prompts and share its dashboard, each in their own colours and width",
  async () => {
    const [host, user, stranger] = ["host", "user", "stranger"].map((name) => join(daemon.folder, name));
    for (const key of [host, user, stranger]) await run("ssh-keygen", ["-q", "-t", "ed25519", "-N", "", "-f", key]);
    const server = spawn(process.execPath, ["client/ssh/example.mjs", host, `${user}.pub`, "0"], {
      env: daemon.env,
    });
    onTestFinished(() => server.kill("SIGKILL"));
    const [port] = /\d+/.exec((await once(server.stdout, "data"))[0]);
    const options = `-F /dev/null -p ${port} -o IdentitiesOnly=yes -o StrictHostKeyChecking=no -o UserKnownHostsFile=/dev/null -o LogLevel=error`;
    const counters = async () => (await daemon.call("server.info")).counters;
    const edge = (columns) => `╰${"─".repeat(columns - 2)}╯`;

    const [rich, basic] = [await openTmux(daemon, 60), await openTmux(daemon, 40)];
    await rich.type(`clear; TERM=xterm-256color ssh ${options} -i ${user} -o SetEnv=COLORTERM=truecolor ada@127.0.0.1`);
    await basic.type(`clear; TERM=xterm ssh ${options} -i ${user} bob@127.0.0.1`);
    await expect.poll(rich.screen).toMatch(/^Hello, ada. You have truecolor, 60 columns.\n❯ Dashboard/);
    await expect.poll(basic.screen).toMatch(/^Hello, bob. You have ansi16, 40 columns.\n❯ Dashboard/);
    await basic.keys("Enter");
    await expect.poll(basic.screen).toMatch(new RegExp(`^╭─ Load .*\n${edge(40)}\n1 watching`, "s"));

    for (const [shown, ...keys] of [
      ["❯ Dashboard", "j", "Enter"],
      ["q quit", "q"],
      ["❯ Dashboard", "j", "j", "Enter"],
      ["Your name", "C-u", "Enter"],
      ["It cannot be empty", "漢字", "Enter"],
      ["About", "qn", "Enter"],
      ["Your note", "<red>why</red>", "Enter"],
      ["Post it?", "y"],
      ["Thank you, 漢字.\n❯ Dashboard", "Enter"],
    ]) {
      await expect.poll(rich.screen).toContain(shown);
      await rich.keys(...keys);
    }
    await expect.poll(rich.screen).toMatch(new RegExp(`${edge(60)}\n2 watching`));
    await expect.poll(basic.screen).toMatch(/漢字 +question +<red>why<\/red>/);
    expect(await rich.tmux("capture-pane", "-p", "-e")).toContain("38;2;255;135;0");
    expect(await basic.tmux("capture-pane", "-p", "-e")).toMatch(/^(?!.*38;[25]).*\x1b\[33m/s);
    expect(await counters()).toMatchObject({ sessions: 2 });

    const piped = await run("ssh", [...options.split(" "), "-T", "-i", user, "-l", "eve", "127.0.0.1"], {
      env: daemon.env,
    });
    expect(piped).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^[^\x1b\r]*Hello, eve[^\x1b\r]*none, any columns[^\x1b\r]*╯[^\x1b\r]*$/),
    });
    expect(
      (await run("ssh", [...options.split(" "), "-T", "-i", stranger, "127.0.0.1"], { env: daemon.env })).status,
    ).toBe(255);

    await basic.tmux("resize-window", "-x", "50");
    await expect.poll(basic.screen).toMatch(new RegExp(`^╭─ Load .*\n${edge(50)}\n2 watching`, "s"));
    await rich.keys("x");
    await expect.poll(rich.screen).toContain("❯ Dashboard");
    await rich.keys("q");
    await expect.poll(rich.screen).toMatch(/Thank you, 漢字.\n\$$/);
    await expectRestored(rich);
    await basic.tmux("kill-server");
    await expect.poll(counters).toMatchObject({ sessions: 0, stateBytes: 0 });
    expect(server.exitCode).toBeNull();
  },
);
