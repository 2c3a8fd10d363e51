import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { PROGRAM_LINE } from "./daemon.mjs";
import { run } from "./harness.js";

let servers = 0;

/** A shell in a real terminal, on a tmux server of its own. */
export async function openTmux({ folder, env }, columns = 80) {
  const socket = join(folder, `tmux-${++servers}`);
  const tmux = async (...args) => (await run("tmux", ["-u", "-f", "/dev/null", "-S", socket, ...args], { env })).stdout;
  await tmux(
    "new-session",
    "-d",
    "-x",
    String(columns),
    "-y",
    "20",
    `env TERM=tmux-256color PS1='$ ' G='${PROGRAM_LINE}' sh`,
  );
  onTestFinished(() => tmux("kill-server"));
  return {
    tmux,
    type: (line) => tmux("send-keys", "-l", `${line}\r`),
    keys: (...keys) => tmux("send-keys", ...keys),
    screen: async () => (await tmux("capture-pane", "-p")).trimEnd(),
    cursorShown: async () => (await tmux("display-message", "-p", "#{cursor_flag}")).trim() === "1",
  };
}

export async function expectRestored(shell) {
  await expect.poll(shell.screen).toMatch(/\$$/);
  await shell.type("clear; stty -a | grep -o -w -e '-\\?icanon' -e '-\\?echo'");
  await expect.poll(shell.screen).toBe("icanon\necho\n$");
  expect(await shell.cursorShown()).toBe(true);
}
