import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { run, testWith, useDaemon } from "../../support/harness.js";
import { expectRestored, openTmux } from "../../support/tmux.js";
import { dialIn } from "../../support/visitors.mjs";

const daemon = useDaemon();

testWith(
  "ssh",
  "ssh-keygen",
  "tmux",
)("in the chat example a reader keeps their place, and what others write stays text", async () => {
  const key = join(daemon.folder, "host");
  await run("ssh-keygen", ["-q", "-t", "ed25519", "-N", "", "-f", key]);
  const server = spawn(process.execPath, ["docs/examples/chat.mjs", key, "0"], { env: daemon.env });
  onTestFinished(() => server.kill("SIGKILL"));
  let errors = "";
  server.stderr.on("data", (chunk) => (errors += chunk));
  const [port] = /\d+/.exec((await once(server.stdout, "data"))[0]);
  const ssh = `clear; ssh -F /dev/null -p ${port} -o StrictHostKeyChecking=no -o UserKnownHostsFile=/dev/null -o LogLevel=error`;
  const ada = await openTmux(daemon, 60);
  const bob = await openTmux(daemon, 44);
  await ada.type(`${ssh} ada@127.0.0.1`);
  await expect.poll(ada.screen).toMatch(/^1 online: ada\n/);
  await bob.type(`${ssh} bob@127.0.0.1`);
  await expect.poll(bob.screen).toMatch(/^2 online: ada, bob\n.*ada joined.*bob joined/s);

  await bob.type(Array.from({ length: 40 }, (_, index) => `message ${index + 1}`).join("\r"));
  await expect.poll(ada.screen).toContain("bob: message 40");
  await ada.keys("PageUp", "draft");
  await expect.poll(ada.screen).toMatch(/❯ draft$/);
  const place = await ada.screen();
  expect(place).not.toContain("message 40");

  await bob.tmux("set-buffer", "<red>tag</red> \x1b[41mescape\x1b[2J");
  await bob.tmux("paste-buffer", "-p");
  await bob.keys("Enter");
  await expect.poll(bob.screen).toContain("bob: <red>tag</red>");
  // OpenSSH refuses to send such a name.
  const eve = await dialIn(Number(port), { username: "\x1b[41m<red>e\nve\x1b[2J" });
  await expect.poll(ada.screen).toMatch(/^3 online: ada, bob, .*<red>e ve.*\n╭/);
  eve.client.end();
  await expect.poll(bob.screen).toMatch(/<red>e ve.* left/);
  await expect.poll(ada.screen).toBe(place);

  await ada.keys("PageDown", "PageDown", "Enter");
  await expect.poll(ada.screen).toMatch(/bob: <red>tag<\/red> .*escape.*ada: draft/s);
  expect(await ada.tmux("capture-pane", "-p", "-e")).not.toMatch(/\x1b\[[34]1m/);
  await bob.tmux("resize-window", "-x", "30", "-y", "10");
  await expect.poll(bob.screen).toMatch(/ada: draft +│\n╰─{28}╯\n❯/);

  const modes = () => ada.tmux("display-message", "-p", "#{alternate_on}#{mouse_any_flag}");
  expect(await modes()).toBe("11\n");
  await ada.keys("C-c");
  await expectRestored(ada);
  expect(await modes()).toBe("00\n");
  await expect.poll(bob.screen).toMatch(/^1 online: bob\n.*ada left/s);
  await bob.tmux("kill-server");
  await expect.poll(async () => (await daemon.call("server.info")).counters).toMatchObject({ stateBytes: 0 });
  expect(errors).toBe("");
});
